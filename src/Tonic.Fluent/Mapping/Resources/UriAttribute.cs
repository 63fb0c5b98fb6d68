using System.Diagnostics.CodeAnalysis;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent;

/// <summary>Makes a class a resource at this URI; several are aliases. On a method it replaces the class's. It is not inherited.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true, Inherited = false)]
public sealed class UriAttribute([StringSyntax(UriPatternParser.SyntaxName)] string uri) : Attribute
{
    /// <summary>In any notation that <see cref="RestBuilder.Map"/> takes.</summary>
    public string Uri { get; } = uri;
}
