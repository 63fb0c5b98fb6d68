using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.Extensions.Validation;

namespace Tonic.Fluent.Tests.Platform;

/// <summary>Has no attributes: its rules come from <see cref="HandWrittenResolver"/>.</summary>
public record Crate(string? Label, Lid? Lid, Crate? Inner);

public record Lid([Range(1, 9)] int Screws);

public record PaintedCrate(string? Label, [Required] string? Colour) : Crate(Label, Lid: null, Inner: null);

/// <summary>A resolver as an app writes one on .NET 10, from the platform's base classes.</summary>
public static class HandWrittenResolver
{
    public static void AddTo(ValidationOptions options) => options.Resolvers.Insert(0, new Resolver());

    private sealed class Resolver : IValidatableInfoResolver
    {
        public bool TryGetValidatableTypeInfo(Type type, [NotNullWhen(true)] out IValidatableInfo? validatableInfo)
        {
            validatableInfo = type == typeof(Crate) ? new CrateInfo() : null;
            return validatableInfo is not null;
        }

        public bool TryGetValidatableParameterInfo(ParameterInfo parameterInfo, [NotNullWhen(true)] out IValidatableInfo? validatableInfo)
        {
            validatableInfo = parameterInfo.Name == "floor" ? new FloorInfo() : null;
            return validatableInfo is not null;
        }
    }

    private sealed class CrateInfo() : ValidatableTypeInfo(
        typeof(Crate),
        [new Member("Label", typeof(string), new RequiredAttribute()), new Member("Lid", typeof(Lid)), new Member("Inner", typeof(Crate))])
    {
        protected override ValidationAttribute[] GetValidationAttributes() => [];
    }

    private sealed class Member(string name, Type type, params ValidationAttribute[] rules)
        : ValidatablePropertyInfo(typeof(Crate), type, name, name)
    {
        protected override ValidationAttribute[] GetValidationAttributes() => rules;
    }

    private sealed class FloorInfo() : ValidatableParameterInfo(typeof(int), "floor", "Storey")
    {
        protected override ValidationAttribute[] GetValidationAttributes() => [new RangeAttribute(0, 3)];
    }
}
