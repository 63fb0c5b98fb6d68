using System.Text.Json;
using System.Text.Json.Serialization;

namespace NativeApp;

internal sealed record Runtime(bool Native);

// Problem documents are left out on purpose: an app should not have to list the library's types.
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(Author))]
[JsonSerializable(typeof(Book[]))]
[JsonSerializable(typeof(Order))]
[JsonSerializable(typeof(Reader))]
[JsonSerializable(typeof(Runtime))]
internal sealed partial class AppJson : JsonSerializerContext;
