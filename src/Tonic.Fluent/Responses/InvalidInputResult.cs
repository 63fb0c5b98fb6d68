using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>The 400 for the faults that binding and validation have found.</summary>
internal sealed class InvalidInputResult(IReadOnlyList<InputFault> faults) : IResult
{
    public Task ExecuteAsync(HttpContext httpContext) => AnswerAsync(httpContext, Variant.Of(httpContext));

    /// <summary>
    /// A value that could not be bound counts as a <see cref="RestException"/>, which <c>OnException</c> can take, though it is never
    /// thrown. A broken rule does not.
    /// </summary>
    public Task AnswerAsync(HttpContext http, Variant variant) => faults.All(fault => fault.ErrorKey is not null)
        ? ProblemResponseWriter.WriteAsync(http, InputProblemFactory.Create(faults, StatusCodes.Status400BadRequest))
        : ExceptionResponseWriter.AnswerInPipelineAsync(http, variant, new InvalidInputException(faults));
}
