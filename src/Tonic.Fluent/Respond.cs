using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components;
using Tonic.Fluent.Features.Views;
using Tonic.Fluent.HttpResults;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent;

/// <summary>Makes answers. Each is a <see cref="RestResult"/>, so the branches of <c>?:</c> and <c>switch</c> agree.</summary>
public static class Respond
{
    /// <inheritdoc cref="HttpResults.Ok"/>
    public static RestResult Ok(object? value = null) => new Ok(value);

    /// <inheritdoc cref="HttpResults.Created"/>
    public static RestResult Created(string? location = null, object? value = null) => new Created(location, value);

    /// <inheritdoc cref="HttpResults.NoContent"/>
    public static RestResult NoContent() => new NoContent();

    /// <inheritdoc cref="HttpResults.MovedPermanently"/>
    public static RestResult MovedPermanently(string location) => new MovedPermanently(location);

    /// <inheritdoc cref="HttpResults.Redirect"/>
    public static RestResult Redirect(string location) => new Redirect(location);

    /// <inheritdoc cref="HttpResults.SeeOther"/>
    public static RestResult SeeOther(string location) => new SeeOther(location);

    /// <inheritdoc cref="HttpResults.NotModified"/>
    public static RestResult NotModified() => new NotModified();

    /// <inheritdoc cref="HttpResults.BadRequest"/>
    public static RestResult BadRequest(string? detail = null) => new BadRequest(detail);

    /// <inheritdoc cref="HttpResults.Unauthorized"/>
    public static RestResult Unauthorized(string? challenge = null) => new Unauthorized(challenge);

    /// <inheritdoc cref="HttpResults.Forbidden"/>
    public static RestResult Forbidden(string? detail = null) => new Forbidden(detail);

    /// <inheritdoc cref="HttpResults.NotFound"/>
    public static RestResult NotFound(string? detail = null) => new NotFound(detail);

    /// <inheritdoc cref="HttpResults.MethodNotAllowed"/>
    public static RestResult MethodNotAllowed(params string[] allow) => new MethodNotAllowed(allow);

    /// <inheritdoc cref="HttpResults.NotAcceptable"/>
    public static RestResult NotAcceptable(string? detail = null) => new NotAcceptable(detail);

    /// <inheritdoc cref="HttpResults.Conflict"/>
    public static RestResult Conflict(string? detail = null) => new Conflict(detail);

    /// <inheritdoc cref="HttpResults.PreconditionFailed"/>
    public static RestResult PreconditionFailed(string? detail = null) => new PreconditionFailed(detail);

    /// <inheritdoc cref="HttpResults.UnsupportedMediaType"/>
    public static RestResult UnsupportedMediaType(string? detail = null) => new UnsupportedMediaType(detail);

    /// <inheritdoc cref="HttpResults.InternalServerError"/>
    public static RestResult InternalServerError(string? detail = null) => new InternalServerError(detail);

    /// <summary>
    /// Any status. An error with no value, or with a <c>ProblemDetails</c>, is sent as a problem document. The value may be a
    /// <see cref="View"/> or <see cref="Json"/>, which is then sent with this status.
    /// </summary>
    /// <remarks>A <c>ProblemDetails</c> is copied, with its extensions and a subclass's properties.</remarks>
    public static RestResult Status(int status, object? value = null) => StatusResult.Of(status, value);

    /// <summary>200 with the value as JSON, whatever was negotiated. Here a string is quoted and null is <c>null</c>.</summary>
    public static RestResult Json(object? value) => new ForcedJsonResult(value);

    /// <summary>200 with a Razor component as HTML, whatever was negotiated.</summary>
    /// <param name="model">Goes to the component's <c>Model</c> parameter.</param>
    [RequiresUnreferencedCode(RazorViewRenderer.TrimWarning)]
    public static RestResult View<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] TComponent>(object? model = null)
        where TComponent : IComponent => new RazorViewResult(RazorViewRenderer.Describe<TComponent>(), model);

    /// <summary>
    /// Lets another controller answer, keeping the headers set so far. It throws when it runs if the controller has authorization or
    /// condition attributes, which it would skip, or is the seventeenth in a chain.
    /// </summary>
    public static RestResult Forward<[DynamicallyAccessedMembers(ControllerDescriptor.Members)] TController>() =>
        new ForwardResult(new ControllerDescriptor(typeof(TController)));

    /// <summary>Like <see cref="Forward{TController}"/>, for a controller that you built, and must dispose, yourself.</summary>
    public static RestResult Forward(IController controller)
    {
        ArgumentNullException.ThrowIfNull(controller);
        return new ForwardResult(controller);
    }
}
