using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Validation;
using Tonic.Fluent.Responses;

#pragma warning disable ASP0029 // The hooks are experimental, and the only way to the platform's own rules and messages.

namespace Tonic.Fluent.Platform;

/// <summary>Checks the arguments of one handler, and answers 400 in its place if they break a rule.</summary>
internal sealed class Validator(ValidationOptions options, Validator.Parameter[] parameters)
{
    /// <summary>The platform reports its depth limit with no exception type of its own.</summary>
    private const string TooDeep = "Maximum validation depth";

    /// <summary>An endpoint filter factory. The filter passes on the handler's value as it is.</summary>
    public EndpointFilterDelegate Filter(EndpointFilterFactoryContext _, EndpointFilterDelegate next) =>
        async invocation => await CheckAsync(invocation) ?? await next(invocation);

    /// <summary>Null if the arguments are valid.</summary>
    public async ValueTask<IResult?> CheckAsync(EndpointFilterInvocationContext invocation)
    {
        var http = invocation.HttpContext;
        ValidateContext? context = null;
        foreach (var parameter in parameters)
        {
            if (invocation.Arguments[parameter.Position] is not { } argument || parameter.Unwrap(argument) is not { } value)
            {
                continue;
            }

            var subject = new ValidationContext(value, parameter.DisplayName, http.RequestServices, items: null);
            context ??= new() { ValidationOptions = options, ValidationContext = subject };
            context.ValidationContext = subject;
            try
            {
                await parameter.Rules.ValidateAsync(value, context, http.RequestAborted);
            }
            catch (InvalidOperationException error) when (error.Message.StartsWith(TooDeep, StringComparison.Ordinal))
            {
                var message = $"It is nested deeper than the {options.MaxDepth} levels that are validated.";
                return new Invalid(new() { [parameter.Name] = [message] });
            }
        }

        return context?.ValidationErrors is { Count: > 0 } errors ? new Invalid(errors) : null;
    }

    /// <summary>A parameter that has rules. <c>Unwrap</c> finds the value in its argument.</summary>
    public sealed record Parameter(int Position, string Name, string DisplayName, IValidatableInfo Rules, Func<object, object?> Unwrap);

    private sealed class Invalid(Dictionary<string, string[]> errors) : IResult
    {
        public Task ExecuteAsync(HttpContext http) => Problems.WriteAsync(http, TypedResults.ValidationProblem(errors).ProblemDetails);
    }
}
