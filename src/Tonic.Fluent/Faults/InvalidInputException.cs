namespace Tonic.Fluent.Faults;

/// <summary>Carries faults through code that can only throw, such as a formatter. Its problem document lists them.</summary>
/// <param name="faults">At least one.</param>
/// <param name="status">400, or 422 for content that was understood and cannot be applied.</param>
/// <param name="inner">The cause, which the client never sees.</param>
internal sealed class InvalidInputException(
    IReadOnlyList<InputFault> faults, int status = StatusCodes.Status400BadRequest, Exception? inner = null)
    : RestException(status, faults[0].Summary, inner)
{
    public IReadOnlyList<InputFault> Faults => faults;
}
