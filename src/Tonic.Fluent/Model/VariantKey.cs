using Tonic.Fluent.Http;

namespace Tonic.Fluent.Model;

/// <summary>What selection decides beyond the route itself.</summary>
/// <param name="Media">Null if the route has no list.</param>
/// <param name="Language">Null if the route has no list.</param>
/// <param name="Extension">The suffix that chose the media type, without its dot.</param>
/// <param name="Vary">The request headers that could have changed the choice.</param>
/// <param name="Label">Tells this representation from the URI's others in an entity tag; null if there are none.</param>
internal readonly record struct VariantKey(MediaTypeOffer? Media, LanguageOffer? Language, string? Extension, string? Vary, string? Label);
