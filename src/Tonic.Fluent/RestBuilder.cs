using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Explorer;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Mapping;
using Tonic.Fluent.Mapping.Resources;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent;

/// <summary>A scope to map routes in. Its conditions and conventions apply to every route in it, even those mapped earlier.</summary>
public sealed class RestBuilder : IRestConventionBuilder
{
    private readonly RouteDataSource _source;
    private readonly ScopeDefinition _scope;

    internal RestBuilder(RouteDataSource source, ScopeDefinition scope)
    {
        _source = source;
        _scope = scope;
    }

    /// <summary>Starts a route, which <c>To</c> ends.</summary>
    /// <param name="method">Any method token, in any letter case.</param>
    /// <param name="uri">Such as <c>/users/:id</c>, <c>/users/{id:int}</c> or <c>/users/([0-9]+)</c>. The notations mix freely.</param>
    public RestRoute Map(string method, [StringSyntax(UriPatternParser.SyntaxName)] string uri)
    {
        ArgumentNullException.ThrowIfNull(method);
        ArgumentNullException.ThrowIfNull(uri);
        return new(_source.AddRoute(_scope, method, uri));
    }

    /// <summary>Starts a GET route, which answers HEAD too.</summary>
    public RestRoute Get([StringSyntax(UriPatternParser.SyntaxName)] string uri) => Map(HttpMethods.Get, uri);

    /// <summary>Starts a POST route; short for <see cref="Map"/>.</summary>
    public RestRoute Post([StringSyntax(UriPatternParser.SyntaxName)] string uri) => Map(HttpMethods.Post, uri);

    /// <summary>Starts a PUT route; short for <see cref="Map"/>.</summary>
    public RestRoute Put([StringSyntax(UriPatternParser.SyntaxName)] string uri) => Map(HttpMethods.Put, uri);

    /// <summary>Starts a PATCH route; short for <see cref="Map"/>.</summary>
    public RestRoute Patch([StringSyntax(UriPatternParser.SyntaxName)] string uri) => Map(HttpMethods.Patch, uri);

    /// <summary>Starts a DELETE route; short for <see cref="Map"/>.</summary>
    public RestRoute Delete([StringSyntax(UriPatternParser.SyntaxName)] string uri) => Map(HttpMethods.Delete, uri);

    /// <summary>Starts a QUERY route (RFC 10008): a read with content, which is cached and tagged like a GET.</summary>
    public RestRoute Query([StringSyntax(UriPatternParser.SyntaxName)] string uri) => Map(HttpMethods.Query, uri);

    /// <summary>Opens a scope inside this one.</summary>
    /// <param name="prefix">Goes before every URI in it, and may hold placeholders. <c>"/"</c> makes a scope for conditions alone.</param>
    public RestBuilder Mount([StringSyntax(UriPatternParser.SyntaxName)] string prefix)
    {
        ArgumentNullException.ThrowIfNull(prefix);
        return new(_source, _source.AddScope(_scope, prefix));
    }

    /// <summary>Maps the handlers of a class that has <see cref="UriAttribute"/>.</summary>
    /// <returns>A scope around those routes.</returns>
    [RequiresUnreferencedCode(HandlerCompiler.TrimWarning)]
    [RequiresDynamicCode(HandlerCompiler.TrimWarning)]
    public IRestConventionBuilder MapResource<[DynamicallyAccessedMembers(ControllerDescriptor.Members)] T>()
    {
        var scope = _source.AddScope(_scope, "");
        ResourceClassMapper.Map(_source, scope, typeof(T));
        return scope.Conventions;
    }

    /// <summary>Maps every class in an assembly that has <see cref="UriAttribute"/>, in the order of their names.</summary>
    /// <param name="assembly">Where to look.</param>
    /// <param name="inNamespace">Takes only this namespace and those below it.</param>
    /// <returns>A scope around those routes.</returns>
    [RequiresUnreferencedCode(HandlerCompiler.TrimWarning)]
    [RequiresDynamicCode(HandlerCompiler.TrimWarning)]
    public IRestConventionBuilder MapResources(Assembly assembly, string? inNamespace = null)
    {
        ArgumentNullException.ThrowIfNull(assembly);
        var scope = _source.AddScope(_scope, "");
        ResourceClassMapper.MapAll(_source, scope, assembly, inNamespace);
        return scope.Conventions;
    }

    /// <summary>
    /// Replaces the problem documents of one status in this scope. For 404 it also answers the paths under the scope that nothing
    /// else does. Its own answer is not replaced again.
    /// </summary>
    /// <remarks>
    /// It is given the problem before <c>CustomizeProblemDetails</c>, and may send it on. It does not see an error with a value of its
    /// own, ASP.NET Core's results, the authorization middleware's 401 and 403, or an exception that nothing handled. A string in its
    /// answer is not escaped, so put the request's text in an object.
    /// </remarks>
    public RestBuilder OnStatus(int status, Func<RestContext, ProblemDetails, IResult> answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        _source.BeforeChange();
        _scope.OwnErrorHandlers = _scope.OwnErrorHandlers with { ByStatus = _scope.OwnErrorHandlers.ByStatus.SetItem(status, answer) };
        return this;
    }

    /// <summary>
    /// Answers an exception from this scope's routes. The closest type wins, then the nearest scope. A <see cref="RestException"/> is
    /// taken only by its own type, not as an <see cref="Exception"/>.
    /// </summary>
    /// <remarks>
    /// A problem that it answers with goes through <see cref="OnStatus"/>. Headers set so far are kept, apart from those that describe the
    /// body, such as <c>Content-Encoding</c> and <c>ETag</c>. It is not asked once the response has begun, or when the client has gone.
    /// </remarks>
    public RestBuilder OnException<TException>(Func<RestContext, TException, IResult> answer)
        where TException : Exception
    {
        ArgumentNullException.ThrowIfNull(answer);
        _source.BeforeChange();
        var answers = _scope.OwnErrorHandlers.ByException.SetItem(typeof(TException), (rest, error) => answer(rest, (TException)error));
        _scope.OwnErrorHandlers = _scope.OwnErrorHandlers with { ByException = answers };
        return this;
    }

    /// <summary>
    /// Maps a page that lists every route and shows why a request would get its answer. Outside Development there is no such route
    /// unless it, or its scope, requires authorization.
    /// </summary>
    public IEndpointConventionBuilder MapExplorer([StringSyntax(UriPatternParser.SyntaxName)] string uri = "/_tonic") =>
        Get(uri).Configure(ExplorerRoute.Configure).To(ExplorerRoute.ShowAsync).ExcludeFromDescription();

    void IEndpointConventionBuilder.Add(Action<EndpointBuilder> convention) => _scope.Conventions.Add(convention);

    void IEndpointConventionBuilder.Finally(Action<EndpointBuilder> finallyConvention) => _scope.Conventions.Finally(finallyConvention);
}
