using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Generator.Tests;

/// <summary>Each handler here answers with what called it, which shows that this project's tests really run through the glue.</summary>
public class GlueUseTests
{
    private const string ByGlue = "glue";
    private const string ByReflection = "reflection";

    [Fact]
    public async Task Lambdas_and_method_groups_are_called_by_glue()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/lambda/:id").To((int id) => $"{Caller()} {id}");
            rest.Get("/default").To((int id = 5, string? name = null) => $"{Caller()} {id}{name}");
            rest.Get("/params").To((params int[] ids) => $"{Caller()} {ids.Sum()}");
            rest.Get("/group/:id").To(Describe);
            rest.Get("/extension/:id").To("number".Append);
            rest.Get("/task").To(() => Task.FromResult(Caller()));
            rest.Get("/value-task").To(() => ValueTask.FromResult(Caller()));
            rest.Get("/void").To((HttpResponse response) => { response.Headers["X-Caller"] = Caller(); });
            rest.Get("/plain-task").To((HttpResponse response) => response.WriteAsync(Caller()));
            rest.Get("/anonymous").To(() => new { by = Caller() });
            rest.Get("/named")?.To(handler: () => Caller());
            rest.Get("/many").To((
                int a = 1, int b = 1, int c = 1, int d = 1, int e = 1, int f = 1, int g = 1, int h = 1, int i = 1,
                int j = 1, int k = 1, int l = 1, int m = 1, int n = 1, int o = 1, int p = 1, int q = 7) => $"{Caller()} {a + q}");
        });

        (await app.Send("GET /lambda/7")).Is(200, "glue 7");
        (await app.Send("GET /default")).Is(200, "glue 5");
        (await app.Send("GET /params?ids=2&ids=3")).Is(200, "glue 5");
        (await app.Send("GET /group/7")).Is(200, "glue 7");
        (await app.Send("GET /extension/7")).Is(200, "glue number 7");
        (await app.Send("GET /task")).Is(200, ByGlue);
        (await app.Send("GET /value-task")).Is(200, ByGlue);
        Assert.Equal(ByGlue, (await app.Send("GET /void"))["X-Caller"]);
        (await app.Send("GET /plain-task")).Is(200, ByGlue);
        (await app.Send("GET /anonymous")).Is(200, """{"by":"glue"}""");
        (await app.Send("GET /named")).Is(200, ByGlue);
        (await app.Send("GET /many?a=2")).Is(200, "glue 9");
    }

    [Fact]
    public async Task Controllers_resources_and_forwards_are_called_by_glue()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/controller/:id").To<Derived>();
            rest.Put("/controller").To<Derived>();
            rest.Get("/by-name").To<Derived>(nameof(Derived.Other));
            rest.Get("/generic").To<Echo<Guid?>>();
            rest.Get("/forward").To(_ => Respond.Forward<Echo<int?>>());
            rest.MapResource<Single>();
            rest.MapResources(Assembly.GetExecutingAssembly(), "Tonic.Fluent.Generator.Tests.Scanned");
        });

        (await app.Send("GET /controller/7")).Is(200, "glue override 7");
        (await app.Send("PUT /controller")).Is(200, "glue new");
        (await app.Send("GET /by-name")).Is(200, "glue static");
        (await app.Send("GET /generic")).Is(200, "glue ");
        (await app.Send("GET /forward?value=3")).Is(200, "glue 3");
        (await app.Send("GET /single")).Is(200, ByGlue);
        (await app.Send("GET /scanned")).Is(200, ByGlue);
    }

    [Fact]
    public async Task Conditions_are_called_by_glue()
    {
        string? dated = null;
        await using var app = await TestApp.StartTonic(rest =>
        {
            Guard(rest.Mount("/guarded")).Get("/:id").To(() => "open");
            rest.Get("/tagged/:id").ETag((int id) => $"{Caller()}{id}").To(() => "tagged");
            CachingConditions.LastModified(rest.Get("/dated/:id"), (int id) =>
            {
                dated = Caller();
                return DateTime.UnixEpoch.AddDays(id);
            }).To(() => "dated");
        });

        (await app.Send("GET /guarded/7")).IsProblem(403, ByGlue);
        Assert.Contains("glue7", (await app.Send("GET /tagged/7"))["ETag"], StringComparison.Ordinal);
        Assert.Equal("Fri, 02 Jan 1970 00:00:00 GMT", (await app.Send("GET /dated/1"))["Last-Modified"]);
        Assert.Equal(ByGlue, dated);

        static T Guard<T>(T scope)
            where T : IRestConventionBuilder => scope.Before((int id) => id == 7 ? Respond.Forbidden(Caller()) : null);
    }

    [Fact]
    public async Task What_glue_cannot_reach_is_called_by_reflection()
    {
        Delegate variable = () => Caller();
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/variable").To(variable);
            rest.Get("/parameter").To(([FromQuery] Secret secret) => Caller());
            rest.Get("/controller").To<Hidden>();
            rest.Get("/anonymous").To(() => Task.FromResult(new { by = Caller() }));
        });

        (await app.Send("GET /variable")).Is(200, ByReflection);
        (await app.Send("GET /parameter?secret=kept")).Is(200, ByReflection);
        (await app.Send("GET /controller")).Is(200, ByReflection);
        (await app.Send("GET /anonymous")).Is(200, """{"by":"reflection"}""");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static string Caller()
    {
        var callers = new StackTrace().GetFrames().Select(frame => frame.GetMethod()?.DeclaringType?.Namespace);
        return callers.Contains("Tonic.Fluent.Generated") ? ByGlue : ByReflection;
    }

    private static string Describe(int id) => $"{Caller()} {id}";

    private enum Secret
    {
        Kept,
    }

    internal class Base
    {
        public virtual object Get(int id) => "base";

        public string Put() => "hidden";
    }

    internal sealed class Derived : Base
    {
        public static string Other() => $"{Caller()} static";

        public override string Get(int id) => $"{Caller()} override {id}";

        public new string Put() => $"{Caller()} new";
    }

    internal sealed class Echo<T>
    {
        public string Get(T value) => $"{Caller()} {value}";
    }

    [Uri("/single")]
    internal sealed class Single
    {
        public string Get() => Caller();
    }

    private sealed class Hidden
    {
        public string Get() => Caller();
    }
}

internal static class Extensions
{
    public static string Append(this string text, int id) => $"{GlueUseTests.Caller()} {text} {id}";
}
