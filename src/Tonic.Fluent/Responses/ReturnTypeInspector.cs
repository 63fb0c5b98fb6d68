namespace Tonic.Fluent.Responses;

/// <summary>What a handler's return type says about its value.</summary>
internal static class ReturnTypeInspector
{
    /// <summary>What is left after awaiting; <c>void</c> for nothing.</summary>
    public static Type Awaited(Type type)
    {
        if (type == typeof(Task) || type == typeof(ValueTask))
        {
            return typeof(void);
        }

        return IsConstructedFrom(type, typeof(Task<>)) || IsConstructedFrom(type, typeof(ValueTask<>))
            ? type.GenericTypeArguments[0]
            : type;
    }

    /// <summary>The type of the value, bare or in a task or a tuple, without its question mark.</summary>
    public static Type ValueTypeOf(Type returnType)
    {
        var awaited = NotNullable(Awaited(returnType));
        return NotNullable(ValueOfTuple(awaited) ?? awaited);
    }

    /// <summary>The <c>T</c> of <c>(int, T)</c>, or null for any other type.</summary>
    public static Type? ValueOfTuple(Type type) =>
        IsConstructedFrom(type, typeof(ValueTuple<,>)) && type.GenericTypeArguments[0] == typeof(int) ? type.GenericTypeArguments[1] : null;

    /// <summary>
    /// The types of the values that a declared result, such as <c>Results&lt;Ok&lt;T&gt;, NotFound&gt;</c>, has negotiated.
    /// </summary>
    public static IEnumerable<Type> NegotiatedValuesOf(Type type)
    {
        if (type.IsAssignableTo(typeof(INestedHttpResult)))
        {
            return type.GenericTypeArguments.SelectMany(NegotiatedValuesOf);
        }

        if (ResultNormalizer.IsNegotiated(type))
        {
            return type.GenericTypeArguments;
        }

        return type.IsAssignableTo(typeof(IResult)) || type == typeof(void) ? [] : [type];
    }

    /// <summary>Whether values of this type are the body itself.</summary>
    public static bool IsFinishedBody(Type type) => type == typeof(string) || type == typeof(byte[]) || type.IsAssignableTo(typeof(Stream));

    public static bool IsConstructedFrom(Type type, Type definition) => type.IsGenericType && type.GetGenericTypeDefinition() == definition;

    private static Type NotNullable(Type type) => Nullable.GetUnderlyingType(type) ?? type;
}
