namespace Tonic.Fluent.Binding.Validation.Rules;

/// <summary>What there is to check inside a value.</summary>
internal enum NestedValidationKind
{
    None,

    /// <summary>The rules of the value's own type.</summary>
    Members,

    /// <summary>The rules of each item's type.</summary>
    Items,
}
