namespace Tonic.Fluent.Binding.Forms;

/// <summary>Reads an object from a field for each member, such as <c>address.city</c>.</summary>
internal sealed class ObjectReader(ObjectShape shape) : FormReader
{
    public override bool IsAlwaysSent => shape.HasMemberThatIsAlwaysSent;

    public override FormValue Read(FormFields fields, FormBindingPass reading)
    {
        var arguments = Array.ConvertAll(shape.Arguments, argument => ReadMember(argument.Name, argument.Reader, fields, reading));
        var properties = Array.ConvertAll(shape.Properties, property => ReadMember(property.Name, property.Reader, fields, reading));
        var isSent = arguments.Concat(properties).Any(member => member.Sent.IsSent);
        return isSent ? FormValue.Of(Build(arguments, properties, reading)) : FormValue.Unsent;
    }

    public override object? ValueOfNothing()
    {
        if (!shape.NeedsNoField)
        {
            return null;
        }

        return shape.Create(Array.ConvertAll(shape.Arguments, argument => argument.Default));
    }

    private static SentMember ReadMember(string name, FormReader reader, FormFields parent, FormBindingPass reading)
    {
        var fields = parent.Member(name);
        return new(fields, reading.Read(reader, fields));
    }

    private object Build(SentMember[] sentArguments, SentMember[] sentProperties, FormBindingPass reading)
    {
        var arguments = new object?[sentArguments.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = shape.Arguments[i].ValueFor(sentArguments[i].Sent, sentArguments[i].Fields, reading);
        }

        // The constructor can throw, and these faults are to be listed even then.
        var properties = shape.Properties;
        for (var i = 0; i < properties.Length; i++)
        {
            properties[i].CheckPresence(sentProperties[i].Sent, sentProperties[i].Fields, reading);
        }

        var instance = shape.Create(arguments);
        for (var i = 0; i < properties.Length; i++)
        {
            properties[i].Set(instance, sentProperties[i].Sent, sentProperties[i].Fields, reading);
        }

        return instance;
    }

    private readonly record struct SentMember(FormFields Fields, FormValue Sent);
}
