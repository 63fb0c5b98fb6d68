using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Validation;

namespace Tonic.Fluent.Tests.Platform;

public record Parcel([Required, Display(Name = "Addressee")] string To, [property: Range(1, 9)] int Kilos = 1);

public record Express([MinLength(2)] string To, [Range(1, 3)] int Days) : Parcel(To);

public record struct Size([Range(1, 9)] int Width);

public class Shipment
{
    public Parcel? Main { get; set; }

    [MaxLength(2)]
    public List<Parcel>? Others { get; set; }

    public Parcel[]? Returns { get; set; }

    public Dictionary<string, Parcel>? ByName { get; set; }

    public Size? Size { get; set; }

    public Stay? Stay { get; set; }

    public Payment? Payment { get; set; }

    [SkipValidation]
    public Parcel? Draft { get; set; }

    public Unchecked? Unchecked { get; set; }

    [JsonIgnore, Required]
    public string? Secret { get; set; }
}

public class Stay : IValidatableObject
{
    [Range(1, 31)]
    public int From { get; set; }

    public int Until { get; set; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Until >= From ? []
        : [new($"{validationContext.GetRequiredService<IHostEnvironment>().EnvironmentName}: too early", [nameof(Until)])];
}

[JsonDerivedType(typeof(Card), "card")]
public class Payment;

[CustomValidation(typeof(Card), nameof(Check))]
public class Card : Payment
{
    [StringLength(4)]
    public string? Number { get; set; }

    public static ValidationResult? Check(Card card) => card.Number == "0000" ? new("blocked") : ValidationResult.Success;
}

[SkipValidation]
public record Unchecked([Required] string Name);

public record Search([Range(1, 9)] int Page, [MinLength(2)] string? Text);

public record Chain([Range(0, 9)] int Value, Chain? Next);

public record Trip([Range(1, 9)] long Seats, Leg? Leg, Fare? Fare);

public record Leg(int Miles) : IValidatableObject
{
    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Miles > 0 ? [] : [new($"{validationContext.DisplayName} goes nowhere")];
}

[NotFree]
public record Fare([Range(0, 9), Display(Name = "Price")] int Euros);

public sealed class NotFreeAttribute : ValidationAttribute
{
    public override bool IsValid(object? value) => value is not Fare { Euros: 0 };
}

public interface INamed
{
    [Required]
    string? Name { get; }
}

public record Pet(string? Name, [Range(2, 4)] int Legs = 4) : INamed;
