using System.Reflection;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Benchmarks.Server;

/// <summary>
/// One of Kestrel's own header collections, which are internal. They keep known headers in fields and validate what is set;
/// <see cref="HeaderDictionary"/> hashes every name, and would charge each contender for something that no real request pays.
/// </summary>
internal sealed class KestrelHeaders
{
    public KestrelHeaders(string typeName)
    {
        var kestrel = typeof(KestrelServer);
        var type = kestrel.Assembly.GetType($"{kestrel.Namespace}.Internal.Http.{typeName}", throwOnError: true)!;
        var constructor = type.GetConstructors().Single();
        Fields = (IHeaderDictionary)constructor.Invoke([.. constructor.GetParameters().Select(parameter => parameter.DefaultValue)]);
        Reset = Bind(type.GetMethod(nameof(Reset)));
        SetReadOnly = Bind(type.GetMethod(nameof(SetReadOnly)));

        Action Bind(MethodInfo? method) =>
            method?.CreateDelegate<Action>(Fields) ?? throw new MissingMethodException($"Kestrel's {typeName} has changed.");
    }

    public IHeaderDictionary Fields { get; }

    public Action Reset { get; }

    public Action SetReadOnly { get; }
}
