using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using Microsoft.Extensions.Validation;
using Tonic.Fluent.Tests.Platform;

namespace Tonic.Fluent.Tests.Binding.Validation.Resolvers;

public class ResolverTests
{
    [DotNet10Theory]
    [InlineData("/crate", """{"label":"a"}""")]
    [InlineData("/crate", "{}", "body /label")]
    [InlineData("/crate", """{"label":"a","inner":{"lid":{"screws":0}}}""", "body /inner/label", "body /inner/lid/screws")]
    [InlineData("/painted", "{}", "body /colour", "body /label")]
    [InlineData("/stack", """{"crates":[{"label":"a"},{}]}""", "body /crates/1/label")]
    [InlineData("/floor?floor=3", "")]
    [InlineData("/floor?floor=4", "", "query floor")]
    public async Task The_apps_resolver_and_reflection_each_check_what_they_know(string path, string body, params string[] faults)
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Post("/crate").To((Crate crate) => "ok");
                rest.Post("/painted").To((PaintedCrate crate) => "ok");
                rest.Post("/stack").To((Pallet pallet) => "ok");
                rest.Post("/floor").To((int floor) => "ok");
            },
            services => services.AddValidation(HandWrittenResolver.AddTo));

        (await app.SendText($"POST {path}", body, Ways.Json)).Lists(faults);
    }

    [DotNet10Theory]
    [InlineData("""{"label":"a","inner":{"label":"b"}}""", 200)]
    [InlineData("""{"label":"a","inner":{"label":"b","inner":{"label":"c"}}}""", 400)]
    [InlineData("""{"label":"a","inner":{"label":"b","lid":{"screws":1}}}""", 400)]
    public async Task Its_depth_limit_is_the_clients_fault(string body, int status)
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").To((Crate crate) => "ok"),
            services => services.AddValidation(HandWrittenResolver.AddTo).Configure<ValidationOptions>(options => options.MaxDepth = 2));

        var answer = (await app.SendText("POST /", body, Ways.Json)).Is(status);
        Assert.Contains(status == 200 ? "ok" : "deeper than the 2 levels", answer.Body, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0, "body /lid/screws")]
    public async Task A_resolver_for_this_runtime_is_awaited_and_can_hand_a_value_back(int screws, params string[] faults)
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").To((Jar jar) => "ok"), services => services.AddValidation(JarResolver.AddTo));

        (await app.SendText("POST /", $$$"""{"lid":{"screws":{{{screws}}}}}""", Ways.Json)).Lists(faults);
    }

    [Fact]
    public async Task Its_own_exception_is_not_taken_for_the_depth_limit()
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Post("/").To((Jar jar) => "ok"), services => services.AddValidation(JarResolver.AddTo));

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => app.SendText("POST /", "{}", Ways.Json));
        Assert.Equal("no lid", error.Message);
    }

    public sealed record Pallet([MaxLength(9)] List<Crate> Crates);

    /// <summary>Only the resolver goes into the lid.</summary>
#pragma warning disable ASP0029 // SkipValidation is experimental.
    public sealed record Jar([property: SkipValidation] Lid Lid);
#pragma warning restore ASP0029

    /// <summary>Sends a jar's lid to the other resolvers. It is a proxy, so that it has the interfaces of either runtime.</summary>
    public class JarResolver : DispatchProxy
    {
        private static readonly MethodInfo Find = typeof(ValidationOptions).GetMethod("TryGetValidatableTypeInfo");
        private static readonly Type Rules = Find.GetParameters()[1].ParameterType.GetElementType();

        public static void AddTo(ValidationOptions options)
        {
            var resolvers = typeof(ValidationOptions).GetProperty("Resolvers");
            ((IList)resolvers.GetValue(options)).Add(Create(resolvers.PropertyType.GenericTypeArguments[0], typeof(JarResolver)));
        }

        protected override object Invoke(MethodInfo targetMethod, object[] args)
        {
            if (targetMethod.Name == "ValidateAsync")
            {
                return ValidateAsync((Jar)args[0], args[1]);
            }

            args[1] = typeof(Jar).Equals(args[0]) ? Create(Rules, typeof(JarResolver)) : null;
            return args[1] is not null;
        }

        private static async Task ValidateAsync(Jar jar, object context)
        {
            await Task.Yield();
            var lid = jar.Lid ?? throw new InvalidOperationException("no lid");
            object[] found = [typeof(Lid), null];
            Find.Invoke(context.GetType().GetProperty("ValidationOptions").GetValue(context), found);
            context.GetType().GetProperty("CurrentValidationPath").SetValue(context, "Lid");
            await (Task)Rules.GetMethod("ValidateAsync").Invoke(found[1], [lid, context, CancellationToken.None]);
        }
    }
}
