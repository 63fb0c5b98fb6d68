using System.Text.Json;
using System.Text.Json.Serialization;

namespace Tonic.Fluent.Explorer;

/// <summary>Keeps the JSON the same whatever the app's options are, and in a native app.</summary>
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, WriteIndented = true)]
[JsonSerializable(typeof(ExplorerPageModel))]
internal sealed partial class ExplorerJsonContext : JsonSerializerContext;
