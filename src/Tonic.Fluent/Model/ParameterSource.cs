namespace Tonic.Fluent.Model;

/// <summary>Where a parameter's value comes from.</summary>
internal enum ParameterSource
{
    Path,
    Query,
    Header,

    /// <summary>One field of a form, or its repeats, read as text.</summary>
    FormField,

    /// <summary>An object or a collection that is made of a form's fields.</summary>
    FormObject,

    /// <summary>The file, or the list of files, that a form has under one name.</summary>
    FormFile,

    /// <summary>An <see cref="IFormCollection"/> or an <see cref="IFormFileCollection"/>.</summary>
    WholeForm,

    JsonBody,

    /// <summary>A parameter such as <c>Body&lt;T&gt;</c>, which the formatter for the request's content reads.</summary>
    FormattedBody,

    Service,

    /// <summary>A part of the exchange itself, such as the <see cref="HttpContext"/>, the user or the body's stream.</summary>
    Context,

    /// <summary>The type's own <c>BindAsync</c>.</summary>
    BindAsync,

    /// <summary>An <c>[AsParameters]</c> type, whose members are parameters.</summary>
    Members,
}
