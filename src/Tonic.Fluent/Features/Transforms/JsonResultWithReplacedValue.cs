using System.Reflection;
using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Tonic.Fluent.Formatters;

namespace Tonic.Fluent.Features.Transforms;

/// <summary>
/// The platform's <c>Json</c> result with another value. It is not negotiated, but an <c>After</c> that hides a member must still reach it.
/// </summary>
internal sealed record JsonResultWithReplacedValue(object Original, object? Value) : IResult, IValueHttpResult, IStatusCodeHttpResult
{
    private static readonly PropertyInfo OwnOptions = typeof(JsonHttpResult<>).GetProperty(nameof(JsonSerializerOptions))!;

    public int? StatusCode => ((IStatusCodeHttpResult)Original).StatusCode;

    /// <summary>Null for any other answer.</summary>
    public static JsonResultWithReplacedValue? From(object? answer) =>
        answer is IValueHttpResult result && IsJsonResult(result.GetType()) ? new(result, result.Value) : null;

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var own = ((PropertyInfo)Original.GetType().GetMemberWithSameMetadataDefinitionAs(OwnOptions)).GetValue(Original);
        var options = (JsonSerializerOptions?)own ?? JsonFormatter.OptionsOf(httpContext.RequestServices);

        // Written as an object, a derived type keeps its discriminator. A generated context may know the exact type only.
        var contract = options.TryGetTypeInfo(typeof(object), out var any) ? any : options.GetTypeInfo(Value?.GetType() ?? typeof(object));
        return Results.Json(Value, contract, ((IContentTypeHttpResult)Original).ContentType, StatusCode).ExecuteAsync(httpContext);
    }

    private static bool IsJsonResult(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(JsonHttpResult<>);
}
