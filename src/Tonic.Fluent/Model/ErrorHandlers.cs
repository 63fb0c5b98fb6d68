using System.Collections.Immutable;
using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Model;

/// <summary>The <c>OnStatus</c> and <c>OnException</c> answers of a scope, together with those of the scopes around it.</summary>
internal sealed record ErrorHandlers(
    ImmutableDictionary<int, Func<RestContext, ProblemDetails, IResult>> ByStatus,
    ImmutableDictionary<Type, Func<RestContext, Exception, IResult>> ByException)
{
    public static ErrorHandlers Empty { get; } = new([], []);

    /// <summary>These answers, and the outer ones that they do not replace.</summary>
    public ErrorHandlers Inside(ErrorHandlers outer) => new(outer.ByStatus.SetItems(ByStatus), outer.ByException.SetItems(ByException));

    public Func<RestContext, ProblemDetails, IResult>? For(int status) => ByStatus.GetValueOrDefault(status);

    /// <summary>
    /// The answer for the closest type. A <see cref="RestException"/> is an answer already, so a catch-all leaves it alone.
    /// </summary>
    public Func<RestContext, Exception, IResult>? For(Exception error)
    {
        for (var type = error.GetType(); type is not null; type = type.BaseType)
        {
            if (ByException.TryGetValue(type, out var answer))
            {
                return answer;
            }

            if (type == typeof(RestException))
            {
                break;
            }
        }

        return null;
    }
}
