using Tonic.Fluent.Binding.Validation.Rules;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Binding.Validation.Names;

/// <summary>Translates the paths in one argument into the names that the client uses.</summary>
/// <param name="http">The request.</param>
/// <param name="parameter">The argument's parameter.</param>
/// <param name="argument">The argument or, for a <see cref="Body{T}"/>, what that holds.</param>
internal sealed class InputNameMapper(HttpContext http, HandlerParameter parameter, object? argument)
{
    private JsonPointerMapper Pointers => field ??= new(http);

    private FormFieldNameMapper FormNames => field ??= new(http.Request);

    public InputName NameOf(ValuePath path)
    {
        var steps = path.Steps();
        if (parameter.Source != ParameterSource.Members)
        {
            return NameIn(parameter, argument, steps);
        }

        var member = steps.Length > 0 ? parameter.MemberNamed(steps[0].Name) : null;
        if (member is null)
        {
            // The object as a whole has no name on the wire.
            var first = parameter.Members.FirstOrDefault(ValidationTypeClassifier.IsValidated);
            return new(LocationOf(first ?? parameter), "");
        }

        var value = PropertyReader.ValueOf(argument, steps[0].Name);
        var inside = steps[1..];
        if (ValidationTypeClassifier.IsBody(member.Type) && inside.Length > 0)
        {
            value = PropertyReader.ValueOf(value, inside[0].Name);
            inside = inside[1..];
        }

        return NameIn(member, value, inside);
    }

    /// <summary>An <c>[AsParameters]</c> object stands for all of its members; any other value has one name.</summary>
    public IEnumerable<InputName> NamesOf(ValuePath path) =>
        parameter.Source == ParameterSource.Members && path.Parent is null
            ? parameter.Members.Where(ValidationTypeClassifier.IsValidated).Select(member => NameIn(member, value: null, steps: []))
            : [NameOf(path)];

    private static InputLocation LocationOf(HandlerParameter parameter) => parameter.Source switch
    {
        ParameterSource.Path => InputLocation.Path,
        ParameterSource.Header => InputLocation.Header,
        ParameterSource.JsonBody or ParameterSource.FormattedBody => InputLocation.Body,
        ParameterSource.FormField or ParameterSource.FormObject => InputLocation.Form,
        ParameterSource.FormFile or ParameterSource.WholeForm => InputLocation.Form,
        _ => InputLocation.Query,
    };

    private InputName NameIn(HandlerParameter owner, object? value, ValuePath[] steps)
    {
        var name = owner.Source switch
        {
            ParameterSource.JsonBody or ParameterSource.FormattedBody => Pointers.PointerOf(value, steps),
            ParameterSource.FormObject => FormNames.NameOf(owner, steps),
            ParameterSource.WholeForm => "",
            _ => owner.Name,
        };
        return new(LocationOf(owner), name);
    }
}
