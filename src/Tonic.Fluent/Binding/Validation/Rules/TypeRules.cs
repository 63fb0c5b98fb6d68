using System.ComponentModel.DataAnnotations;
using Tonic.Fluent.Binding.Validation.Resolvers;

namespace Tonic.Fluent.Binding.Validation.Rules;

/// <summary>The rules of one type, with those that it inherits.</summary>
/// <param name="Members">The type's own come before those of its base.</param>
/// <param name="Attributes">Those on the class.</param>
/// <param name="HasObjectRules">Whether it has such attributes, or is an <see cref="IValidatableObject"/>.</param>
/// <param name="Resolved">What only a resolver knows of the type, or of a base type.</param>
internal sealed record TypeRules(
    MemberRules[] Members, ValidationAttribute[] Attributes, bool HasObjectRules, ValidatableInfoAdapter? Resolved);
