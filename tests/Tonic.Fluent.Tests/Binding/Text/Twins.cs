using System.Collections;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Tonic.Fluent.Tests.Binding.Text;

/// <summary>Maps each handler twice: on minimal APIs under /minimal, and on Tonic under /tonic.</summary>
public static class Twins
{
    public const string UrlEncoded = "Content-Type: application/x-www-form-urlencoded";

    /// <summary>Day first, with a decimal comma. It is made here, so that the tests need no culture data.</summary>
    public static CultureInfo Continental { get; } = MakeCulture(",", ".", "dd.MM.yyyy");

    public static CultureInfo MakeCulture(string decimalMark, string groupSeparator, string datePattern)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = decimalMark;
        culture.NumberFormat.NumberGroupSeparator = groupSeparator;
        culture.DateTimeFormat.ShortDatePattern = datePattern;
        return culture;
    }

    public static Task<TestApp> StartBoth(Dictionary<string, Delegate> handlers, string method = "GET", CultureInfo? culture = null) =>
        Launch(handlers, method, culture, mapsMinimal: true);

    /// <summary>Leaves minimal APIs out, since they compile each handler as the app starts.</summary>
    public static Task<TestApp> StartTonic(Dictionary<string, Delegate> handlers, string method = "GET", CultureInfo? culture = null) =>
        Launch(handlers, method, culture, mapsMinimal: false);

    /// <summary>Writes a value so that two are alike only if a handler cannot tell them apart.</summary>
    public static string Show(object? value) => value switch
    {
        null => "null",
        string text => $"'{text}'",
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Show))}]",
        _ => value.ToString(),
    };

    public static Delegate Echo<T>() => (T v) => Show(v);

    /// <summary>The entries of a 400, each as <c>in name: detail</c>.</summary>
    public static string[] Faults(this Answer answer) =>
        [.. answer.IsProblem(400).Json["invalid"].AsArray().Select(fault => $"{fault["in"]} {fault["name"]}: {fault["detail"]}")];

    public static Task<Answer> Ask(this TestApp app, string path, params string[] values) =>
        app.Send($"GET /{path}?{string.Join('&', values.Select(value => $"v={Uri.EscapeDataString(value)}"))}");

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static Task<TestApp> Launch(Dictionary<string, Delegate> handlers, string method, CultureInfo? culture, bool mapsMinimal) =>
        TestApp.Start(
            app =>
            {
                var rest = app.MapTonic().DisableAntiforgery();
                foreach (var (name, handler) in handlers)
                {
                    (method == "GET" ? rest.Get($"/tonic/{name}") : rest.Post($"/tonic/{name}")).To(handler);
                    if (mapsMinimal)
                    {
                        app.MapMethods($"/minimal/{name}", [method], handler).DisableAntiforgery();
                    }
                }
            },
            services => services.AddTonic(options => options.Culture = culture).ConfigureHttpJsonOptions(
                json => json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower))));
}
