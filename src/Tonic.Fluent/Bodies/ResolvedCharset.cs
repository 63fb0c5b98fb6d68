using System.Text;

namespace Tonic.Fluent.Bodies;

/// <summary>What a charset's name says about a text. The text's first bytes can overrule it.</summary>
/// <param name="Encoding">Little-endian where the name leaves the byte order open.</param>
/// <param name="LeavesByteOrderOpen">True for names such as <c>utf-16</c>, and false for <c>utf-16le</c>.</param>
internal sealed record ResolvedCharset(Encoding Encoding, bool LeavesByteOrderOpen = false);
