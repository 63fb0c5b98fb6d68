using System.IO.Pipelines;
using System.Security.Claims;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Fills a parameter with a part of the exchange itself.</summary>
internal sealed class HttpContextBinder(HandlerParameter parameter, int slot) : SyncParameterBinder(parameter, slot)
{
    private static readonly Dictionary<Type, Func<RouteInvocationContext, object>> Parts = new()
    {
        [typeof(RestContext)] = call => call.Rest,
        [typeof(HttpContext)] = call => call.HttpContext,
        [typeof(HttpRequest)] = call => call.HttpContext.Request,
        [typeof(HttpResponse)] = call => call.HttpContext.Response,
        [typeof(ClaimsPrincipal)] = call => call.HttpContext.User,
        [typeof(CancellationToken)] = call => call.HttpContext.RequestAborted,
        [typeof(Stream)] = call => call.HttpContext.Request.Body,
        [typeof(PipeReader)] = call => call.HttpContext.Request.BodyReader,
    };

    private readonly Func<RouteInvocationContext, object> _part = Parts[parameter.Type];

    public static bool CanBind(Type type) => Parts.ContainsKey(type);

    public static bool IsRawBody(Type type) => type == typeof(Stream) || type == typeof(PipeReader);

    public override BindingResult Read(RouteInvocationContext call, IFormCollection? form) => new(_part(call));
}
