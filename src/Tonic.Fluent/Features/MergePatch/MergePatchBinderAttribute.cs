using System.Reflection;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Binding;
using Tonic.Fluent.Binding.Validation;
using Tonic.Fluent.Bodies.Json;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>Tells the binder how to describe and read a <see cref="MergePatch{T}"/>.</summary>
internal sealed class MergePatchBinderAttribute : BodyBinderAttribute
{
    public override bool ReplacesJsonBody => true;

    public override void Describe(HandlerParameter parameter, EndpointBuilder endpoint)
    {
        PatchTargetStartupCheck.Run(ContractOf(parameter, endpoint.ApplicationServices));
        endpoint.Metadata.Add(new AcceptsMetadata(PatchBodyReader.MediaTypes, parameter.Type, parameter.IsOptional));
    }

    public override Func<HttpContext, ValueTask<BindingResult>> CreateReader(
        HandlerParameter parameter, IServiceProvider services, IEnumerable<object> metadata)
    {
        var contract = ContractOf(parameter, services);
        var validator = services.GetService<ValidatorFactory>()?.ForValue(contract.Type, metadata, typesAreKept: true);
        var reader = new PatchBodyReader(JsonFormatter.OptionsOf(services));
        var constructor = ConstructorOf(parameter.Type);
        return async http =>
        {
            var read = await reader.ReadAsync(http);
            if (read is not { Faults: null, Value: JsonElement patch })
            {
                return read with { Value = null };
            }

            return new(constructor.Invoke(new RequestPatchApplier(patch, contract, validator, http)));
        };
    }

    private static ConstructorInvoker ConstructorOf(Type patchType)
    {
        var definition = typeof(MergePatch<>).GetConstructors(BindingFlags.NonPublic | BindingFlags.Instance)[0];
        return ConstructorInvoker.Create((ConstructorInfo)patchType.GetMemberWithSameMetadataDefinitionAs(definition));
    }

    private static JsonValueContract ContractOf(HandlerParameter parameter, IServiceProvider services)
    {
        var type = parameter.Type.GenericTypeArguments[0];
        if (!JsonOptionsCache.Of(JsonFormatter.OptionsOf(services)).ForRequests.TryGetTypeInfo(type, out var contract))
        {
            throw new InvalidOperationException(
                $"{parameter.Name} patches {type.Name}, which the app's JSON options do not know. "
                + $"Add [JsonSerializable(typeof({type.Name}))] to the app's JsonSerializerContext.");
        }

        var nullability = new NullabilityInfoContext().Create(parameter.Info);
        return JsonValueContract.OfWhole(contract, nullability.GenericTypeArguments.FirstOrDefault());
    }
}
