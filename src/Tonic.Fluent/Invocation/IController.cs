using System.Diagnostics.CodeAnalysis;
using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>A controller with one entry point. It is called without reflection, so it works in a native app.</summary>
[DynamicallyAccessedMembers(ControllerDescriptor.Members)]
public interface IController
{
    /// <summary>Answers the request, or forwards it with <see cref="Respond.Forward(IController)"/>.</summary>
    ValueTask<IResult> ExecuteAsync(RestContext rest);
}
