using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using Tonic.Fluent.Binding.Text;
using Tonic.Fluent.Binding.Validation;
using Tonic.Fluent.Features.Idempotency;
using Tonic.Fluent.Features.OutputCaching;
using Tonic.Fluent.Features.QueryMethod;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Mapping;
using Tonic.Fluent.Model;
using Tonic.Fluent.OpenApi;
using Tonic.Fluent.Routing;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent;

/// <summary>The two calls that put Tonic in an app.</summary>
public static class TonicExtensions
{
    /// <summary>Registers what Tonic's routes need. Calling it again adds only <paramref name="configure"/>.</summary>
    public static IServiceCollection AddTonic(this IServiceCollection services, Action<TonicOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        services.AddRoutingCore().Configure(configure ?? (_ => { }));
        services.TryAddSingleton(app => new FormatterSelector(OptionsIn(app).Formatters, JsonFormatter.OptionsOf(app)));
        services.TryAddSingleton(app => new FileExtensionTable(OptionsIn(app).Extensions));
        services.TryAddSingleton<ControllerActivator>();
        services.TryAddSingleton(app => new SingletonServiceCache(app, services));
        services.TryAddScoped<InjectedRestContextHolder>();
        services.TryAddTransient(InjectedRestContextHolder.Resolve);
        services.TryAddSingleton<RouteTable>();
        services.TryAddSingleton<ILinkBuilder>(app =>
            new RouteLinkBuilder(app.GetRequiredService<RouteTable>().Routes, app.GetRequiredService<FileExtensionTable>()));
        services.TryAddSingleton<IAllowedMethodsProvider>(app => app.GetRequiredService<RouteTable>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, RouteMatcherPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IStartupFilter, MappingStartupFilter>());
        services.TryAddEnumerable(ServiceDescriptor.Transient<IApiDescriptionProvider, RouteDescriptionProvider>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IPostConfigureOptions<OutputCacheOptions>, OutputCacheSafetyPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IFinalConvention, OutputCacheRemovalConvention>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IFinalConvention, QueryMethodConvention>());
        services.TryAddSingleton<TextConverterCache>();
        services.TryAddSingleton<ValidatorFactory>();
        services.TryAddSingleton<IIdempotencyStore, MemoryIdempotencyStore>();
        return services;
    }

    /// <summary>Opens a scope to map routes in. It works on the app and inside <c>MapGroup</c>.</summary>
    /// <param name="endpoints">The app or a group.</param>
    /// <param name="prefix">Goes before every URI in the scope. It may hold placeholders.</param>
    /// <exception cref="RestMappingException"><see cref="AddTonic"/> was not called.</exception>
    public static RestBuilder MapTonic(this IEndpointRouteBuilder endpoints, [StringSyntax(UriPatternParser.SyntaxName)] string prefix = "")
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        ArgumentNullException.ThrowIfNull(prefix);
        var table = endpoints.ServiceProvider.GetService<RouteTable>() ?? throw new RestMappingException(
            [$"MapTonic(\"{prefix}\"): Tonic's services are missing. Call builder.Services.AddTonic() before builder.Build()."]);
        var source = new RouteDataSource(endpoints, table.NextSequence);
        table.Add(source);
        endpoints.DataSources.Add(source);
        return new(source, source.AddScope(parent: null, prefix));
    }

    private static TonicOptions OptionsIn(IServiceProvider app) => app.GetRequiredService<IOptions<TonicOptions>>().Value;
}
