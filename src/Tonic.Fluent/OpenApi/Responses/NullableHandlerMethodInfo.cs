using System.Globalization;
using System.Reflection;

namespace Tonic.Fluent.OpenApi;

/// <summary>
/// Shows OpenAPI generators a handler that may return null as one that returns an <see cref="IResult"/>, and is otherwise the handler.
/// Microsoft's would add null to the schema of its 200, but a null is sent as a 404.
/// </summary>
internal sealed class NullableHandlerMethodInfo(MethodInfo handler) : MethodInfo
{
    public override Type ReturnType => typeof(IResult);
    public override ParameterInfo ReturnParameter => handler.ReturnParameter;
    public override ICustomAttributeProvider ReturnTypeCustomAttributes => handler.ReturnTypeCustomAttributes;
    public override MethodAttributes Attributes => handler.Attributes;
    public override RuntimeMethodHandle MethodHandle => handler.MethodHandle;
    public override int MetadataToken => handler.MetadataToken;
    public override Module Module => handler.Module;
    public override string Name => handler.Name;
    public override Type? DeclaringType => handler.DeclaringType;
    public override Type? ReflectedType => handler.ReflectedType;
    public override bool IsGenericMethod => handler.IsGenericMethod;
    public override Type[] GetGenericArguments() => handler.GetGenericArguments();
    public override MethodInfo GetGenericMethodDefinition() => handler.GetGenericMethodDefinition();
    public override MethodInfo GetBaseDefinition() => handler.GetBaseDefinition();
    public override ParameterInfo[] GetParameters() => handler.GetParameters();
    public override MethodImplAttributes GetMethodImplementationFlags() => handler.GetMethodImplementationFlags();
    public override object[] GetCustomAttributes(bool inherit) => handler.GetCustomAttributes(inherit);
    public override object[] GetCustomAttributes(Type attributeType, bool inherit) => handler.GetCustomAttributes(attributeType, inherit);
    public override IList<CustomAttributeData> GetCustomAttributesData() => handler.GetCustomAttributesData();
    public override bool IsDefined(Type attributeType, bool inherit) => handler.IsDefined(attributeType, inherit);
    public override string? ToString() => handler.ToString();

    public override object? Invoke(object? obj, BindingFlags invokeAttr, Binder? binder, object?[]? parameters, CultureInfo? culture) =>
        handler.Invoke(obj, invokeAttr, binder, parameters, culture);
}
