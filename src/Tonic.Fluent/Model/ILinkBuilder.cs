namespace Tonic.Fluent.Model;

/// <summary>Lets a <see cref="RestContext"/> link to any route without knowing how the app's routes are kept.</summary>
internal interface ILinkBuilder
{
    string To(HttpContext http, string name, RouteValueDictionary values);

    string To(HttpContext http, Type resource, RouteValueDictionary values);
}
