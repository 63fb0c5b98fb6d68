using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Reflection.Emit;
using Tonic.Fluent.Tests.Platform;

namespace Tonic.Fluent.Tests.Binding.Validation;

/// <summary>Rules that are the app's own code.</summary>
public class AppRuleTests
{
    private static readonly Assembly Annotations = typeof(ValidationAttribute).Assembly;

    [Theory]
    [InlineData("a")]
    [InlineData("b", "body /login/again")]
    public async Task An_attribute_sees_the_object_that_holds_its_property(string again, params string[] faults)
    {
        await using var app = await Start(rest => rest.Post("/").To((SignUp signUp) => "ok"));

        (await app.SendText("POST /", $$$"""{"login":{"password":"a","again":"{{{again}}}"}}""", Ways.Json)).Lists(faults);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0, "query page")]
    public async Task It_runs_once(int page, params string[] faults)
    {
        var calls = new List<object>();
        await using var app = await TestApp.StartTonic(
            rest => rest.Get("/").To(([Recorded] string name, [Range(1, 9)] int page) => "ok"),
            services => services.AddValidation().AddSingleton(calls));

        (await app.Send($"GET /?name=ann&page={page}")).Lists(faults);
        Assert.Equal(["ann"], calls);
    }

    [Fact]
    public async Task An_exception_in_Validate_is_the_apps()
    {
        await using var app = await Start(rest => rest.Post("/").To((Broken broken) => "ok"));

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => app.SendText("POST /", "{}", Ways.Json));
        Assert.Equal("Maximum validation depth is a phrase of mine.", error.Message);
    }

    [Theory]
    [InlineData("attribute")]
    [InlineData("object")]
    public async Task It_is_awaited_where_the_runtime_has_asynchronous_rules(string kind)
    {
        await using var app = await Start(rest => rest.Get("/").To((Emitted value) => "ok"));

        (await app.Send($"GET /?kind={kind}")).IsProblem(400, DotNet10.IsRunning ? "called" : "awaited");
    }

    private static Task<TestApp> Start(Action<RestBuilder> map) => TestApp.StartTonic(map, services => services.AddValidation());

    public sealed record SignUp(Login Login);

    public sealed record Login(string Password, [property: Compare("Password")] string Again);

    public sealed record Broken : IValidatableObject
    {
        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            throw new InvalidOperationException("Maximum validation depth is a phrase of mine.");
    }

    /// <summary>Its subclasses are made at run time, since the suite is built for .NET 10, which has no asynchronous rules.</summary>
    public abstract class Emitted
    {
        private const MethodAttributes Override = MethodAttributes.Public | MethodAttributes.Virtual | MethodAttributes.HideBySig;

        public static ValueTask<Emitted> BindAsync(HttpContext http)
        {
            var module = AssemblyBuilder.DefineDynamicAssembly(new("Rules"), AssemblyBuilderAccess.Run).DefineDynamicModule("Rules");
            var model = module.DefineType("Model", TypeAttributes.Public, typeof(Emitted));
            if (http.Request.Query["kind"] == "attribute")
            {
                var parent = Annotations.GetType($"{typeof(ValidationAttribute).Namespace}.AsyncValidationAttribute");
                var rule = module.DefineType("Rule", TypeAttributes.Public, parent ?? typeof(ValidationAttribute));
                Forward(rule, "IsValid", nameof(Result), typeof(object), typeof(ValidationContext));
                Forward(rule, "IsValidAsync", nameof(ResultAsync), typeof(object), typeof(ValidationContext), typeof(CancellationToken));
                model.SetCustomAttribute(new(rule.CreateType().GetConstructor([]), []));
            }
            else
            {
                var face = Annotations.GetType($"{typeof(ValidationAttribute).Namespace}.IAsyncValidatableObject");
                model.AddInterfaceImplementation(face ?? typeof(IValidatableObject));
                Forward(model, "Validate", nameof(Results), typeof(ValidationContext));
                Forward(model, "ValidateAsync", nameof(ResultsAsync), typeof(ValidationContext), typeof(CancellationToken));
            }

            return new((Emitted)Activator.CreateInstance(model.CreateType()));
        }

        public static ValidationResult Result() => new("called");

        public static IEnumerable<ValidationResult> Results() => [Result()];

        public static async Task<ValidationResult> ResultAsync()
        {
            await Task.Yield();
            return new("awaited");
        }

        public static async IAsyncEnumerable<ValidationResult> ResultsAsync()
        {
            yield return await ResultAsync();
        }

        private static void Forward(TypeBuilder type, string name, string target, params Type[] parameters)
        {
            var method = typeof(Emitted).GetMethod(target);
            var code = type.DefineMethod(name, Override, method.ReturnType, parameters).GetILGenerator();
            code.Emit(OpCodes.Call, method);
            code.Emit(OpCodes.Ret);
        }
    }

    private sealed class RecordedAttribute : ValidationAttribute
    {
        protected override ValidationResult IsValid(object value, ValidationContext validationContext)
        {
            validationContext.GetRequiredService<List<object>>().Add(value);
            return ValidationResult.Success;
        }
    }
}
