namespace Tonic.Fluent.Explorer;

/// <summary>Spells a type as C# does, without namespaces or a question mark.</summary>
internal static class CSharpTypeNameFormatter
{
    private static readonly Dictionary<Type, string> Keywords = new()
    {
        [typeof(bool)] = "bool",
        [typeof(byte)] = "byte",
        [typeof(sbyte)] = "sbyte",
        [typeof(short)] = "short",
        [typeof(ushort)] = "ushort",
        [typeof(int)] = "int",
        [typeof(uint)] = "uint",
        [typeof(long)] = "long",
        [typeof(ulong)] = "ulong",
        [typeof(float)] = "float",
        [typeof(double)] = "double",
        [typeof(decimal)] = "decimal",
        [typeof(char)] = "char",
        [typeof(string)] = "string",
        [typeof(object)] = "object",
    };

    public static string Format(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return Format(underlying);
        }

        if (type.IsArray)
        {
            return $"{Format(type.GetElementType()!)}[]";
        }

        if (type.IsGenericType)
        {
            return $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(Format))}>";
        }

        return Keywords.GetValueOrDefault(type, type.Name);
    }
}
