namespace Tonic.Fluent.Answers;

/// <summary>Any status with any value.</summary>
internal sealed class StatusResult(int status, object? value, Type? declaredType = null, string? location = null)
    : RestResult(status, value, location: location, declaredType: declaredType);
