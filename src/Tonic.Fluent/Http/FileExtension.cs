namespace Tonic.Fluent.Http;

/// <summary>A suffix that stands for a media type.</summary>
/// <param name="Name">As the app has spelt it, without its dot.</param>
/// <param name="Type">The media type.</param>
internal sealed record FileExtension(string Name, MediaTypeOffer Type);
