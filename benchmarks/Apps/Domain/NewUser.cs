using System.ComponentModel.DataAnnotations;

namespace Benchmarks.Apps;

/// <summary>The validated content. It is public because the platform generates no rules for a type that is not.</summary>
public sealed class NewUser
{
    [Required, StringLength(50)]
    public string Name { get; init; } = "";

    [Required, EmailAddress]
    public string Email { get; init; } = "";

    [Range(18, 130)]
    public int Age { get; init; }
}
