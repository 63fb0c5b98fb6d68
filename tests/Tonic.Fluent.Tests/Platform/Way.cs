using System.Reflection;
using Microsoft.Extensions.Validation;
using Xunit.Sdk;

namespace Tonic.Fluent.Tests.Platform;

/// <summary>How a route is mapped. A test that passes both ways shows that moving the route loses nothing.</summary>
public enum Way
{
    MinimalApi,
    Tonic,
}

internal sealed class BothWaysAttribute : DataAttribute
{
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [[Way.MinimalApi], [Way.Tonic]];
}

internal static class Ways
{
    public const string Json = "Content-Type: application/json";

    /// <summary>Maps a route such as <c>"GET /users/{id}"</c>.</summary>
    public static RouteHandlerBuilder Map(this Way way, IEndpointRouteBuilder app, string route, Delegate handler)
    {
        var (method, uri) = (route.Split(' ')[0], route.Split(' ')[1]);
        return way == Way.Tonic ? app.MapTonic().Map(method, uri).To(handler) : app.MapMethods(uri, [method], handler);
    }

    /// <summary><c>AddValidation</c> with what the platform's generator wrote for the models, where the runtime can load that.</summary>
    public static IServiceCollection WithGenerator(this IServiceCollection services, Action<ValidationOptions>? configure = null) =>
        DotNet10.IsRunning ? Generated.AddValidation(services, configure) : services.AddValidation(configure);

    public static Task<TestApp> Start(Action<WebApplication> map, Action<IServiceCollection>? services = null, bool kestrel = false)
    {
        void Add(IServiceCollection all) => (services ?? (_ => { }))(all.AddTonic());
        return kestrel ? TestApp.StartKestrel(map, Add) : TestApp.Start(map, Add);
    }
}
