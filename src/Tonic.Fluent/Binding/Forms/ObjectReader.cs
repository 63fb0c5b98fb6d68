namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads an object from a field for each member, such as <c>address.city</c>.</summary>
internal sealed class ObjectReader(FormObjectMetadata metadata) : FormValueReader
{
    public override bool IsAlwaysPresent => metadata.HasMemberThatIsAlwaysPresent;

    public override FormReadResult Read(FormFieldScope fields, FormReadContext context)
    {
        var arguments = Array.ConvertAll(metadata.Arguments, argument => ReadMember(argument.Name, argument.Reader, fields, context));
        var properties = Array.ConvertAll(metadata.Properties, property => ReadMember(property.Name, property.Reader, fields, context));
        var isPresent = arguments.Concat(properties).Any(member => member.Sent.IsPresent);
        return isPresent ? FormReadResult.Of(Build(arguments, properties, context)) : FormReadResult.Unsent;
    }

    public override object? ValueWhenUnsent()
    {
        if (!metadata.NeedsNoField)
        {
            return null;
        }

        return metadata.Create(Array.ConvertAll(metadata.Arguments, argument => argument.Default));
    }

    private static SentMember ReadMember(string name, FormValueReader reader, FormFieldScope parent, FormReadContext context)
    {
        var fields = parent.Member(name);
        return new(fields, context.Read(reader, fields));
    }

    private object Build(SentMember[] sentArguments, SentMember[] sentProperties, FormReadContext context)
    {
        var arguments = new object?[sentArguments.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = metadata.Arguments[i].ValueFor(sentArguments[i].Sent, sentArguments[i].Fields, context);
        }

        // The constructor can throw, and these faults are to be listed even then.
        var properties = metadata.Properties;
        for (var i = 0; i < properties.Length; i++)
        {
            properties[i].CheckPresence(sentProperties[i].Sent, sentProperties[i].Fields, context);
        }

        var instance = metadata.Create(arguments);
        for (var i = 0; i < properties.Length; i++)
        {
            properties[i].Set(instance, sentProperties[i].Sent, sentProperties[i].Fields, context);
        }

        return instance;
    }

    private readonly record struct SentMember(FormFieldScope Fields, FormReadResult Sent);
}
