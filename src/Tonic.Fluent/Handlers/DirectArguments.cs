using System.Globalization;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Handlers;

/// <summary>What the code from <see cref="DirectCall"/> calls. A method that returns false has left the request as it was.</summary>
/// <remarks>Generated code is compiled once and without a profile, so these are quicker when they are not inlined into it.</remarks>
internal static class DirectArguments
{
    private const int MaxJsonLength = 4096;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool TryRoute<T>(HttpContext http, string name, out T? value)
        where T : IParsable<T> => T.TryParse(http.Request.RouteValues[name] as string, CultureInfo.InvariantCulture, out value);

    /// <summary>Takes a small body of clean UTF-8 that has arrived whole.</summary>
    public static bool TryJson<T>(HttpContext http, JsonTypeInfo<T> contract, out T? value)
    {
        value = default;
        var request = http.Request;
        if (request.ContentLength is not (> 0 and <= MaxJsonLength and var length)
            || request.ContentType is not ("application/json" or "application/json; charset=utf-8" or "application/json;charset=UTF-8"))
        {
            return false;
        }

        var reader = request.BodyReader;
        if (!TryRead(reader, out var read))
        {
            return false;
        }

        var json = read.Buffer.FirstSpan;
        var taken = false;
        try
        {
            taken = read.IsCompleted && json.Length == length && read.Buffer.IsSingleSegment
                && Utf8.IsValid(json) && JsonEscapes.AreValid(json) && (value = JsonSerializer.Deserialize(json, contract)) is not null;
        }
        catch (Exception error) when (JsonErrors.Reword(error) is not null)
        {
            // The general path will meet the same fault, and explain it.
        }
        finally
        {
            reader.AdvanceTo(taken ? read.Buffer.End : read.Buffer.Start);
        }

        return taken;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Task ReplyAsync(HttpContext http, Variant variant, ValueTask<object?> returned) =>
        returned.IsCompletedSuccessfully ? Reply.SendAsync(http, variant, returned.Result) : AwaitAsync(http, variant, returned);

    private static async Task AwaitAsync(HttpContext http, Variant variant, ValueTask<object?> returned) =>
        await Reply.SendAsync(http, variant, await returned);

    private static bool TryRead(PipeReader reader, out ReadResult read)
    {
        try
        {
            return reader.TryRead(out read);
        }
        catch (IOException)
        {
            // Such as a body over the server's limit, which the general path will meet too.
            read = default;
            return false;
        }
    }
}
