using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Model;

/// <summary>The <c>OnStatus</c> and <c>OnException</c> answers of a scope, and through it of the scopes around it.</summary>
internal sealed class ErrorScope(ErrorScope? parent)
{
    public Dictionary<int, Func<RestContext, ProblemDetails, IResult>> Statuses { get; } = [];

    public Dictionary<Type, Func<RestContext, Exception, IResult>> Exceptions { get; } = [];

    public Func<RestContext, ProblemDetails, IResult>? For(int status) => Statuses.GetValueOrDefault(status) ?? parent?.For(status);

    /// <summary>
    /// The nearest answer for the closest type. A <see cref="RestException"/> is an answer already, so a catch-all leaves it alone.
    /// </summary>
    public Func<RestContext, Exception, IResult>? For(Exception error)
    {
        for (var type = error.GetType(); type is not null; type = type == typeof(RestException) ? null : type.BaseType)
        {
            if (Exactly(type) is { } answer)
            {
                return answer;
            }
        }

        return null;
    }

    private Func<RestContext, Exception, IResult>? Exactly(Type type) => Exceptions.GetValueOrDefault(type) ?? parent?.Exactly(type);
}
