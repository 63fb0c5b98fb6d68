using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Tonic.Fluent.Generator.Calls;

namespace Tonic.Fluent.Generator.Glue;

/// <summary>Works out the glue for one call, and notes the first thing in it that generated code cannot reach.</summary>
internal sealed class CallSiteReader
{
    private readonly HandlerCall _call;
    private readonly NameableTypes _nameable;
    private readonly KeptTypes _kept;
    private readonly HandlerGlue? _function;
    private readonly ControllerGlue[] _controllers = [];

    private CallSiteReader(HandlerCall call)
    {
        _call = call;
        _nameable = new(call.Compilation);
        _kept = new(_nameable);
        if (call.FunctionParameter is null)
        {
            _controllers = ReadControllers();
        }
        else
        {
            _function = ReadFunction();
        }
    }

    /// <summary>Null if there is no glue to give.</summary>
    public static CallSite? Read(HandlerCall call, CancellationToken cancellation)
    {
        var reader = new CallSiteReader(call);
        if ((reader._function is null && reader._controllers.Length == 0) || LocationOf(call, cancellation) is not { } location)
        {
            return null;
        }

        return new(
            call.Operation.Syntax.SyntaxTree.FilePath,
            location,
            InterceptedMethod.Of(call),
            reader._function,
            new(reader._controllers),
            new(reader._kept.Statements),
            IsComplete: reader._nameable.Obstacle is null);
    }

    /// <summary>Why the call is not safe in a trimmed app, with the remedy; null if it is.</summary>
    public static string? ObstacleIn(HandlerCall call) => new CallSiteReader(call)._nameable.Obstacle;

    public static string? LocationOf(HandlerCall call, CancellationToken cancellation) => call.Operation.SemanticModel
        .GetInterceptableLocation((InvocationExpressionSyntax)call.Operation.Syntax, cancellation)?.GetInterceptsLocationAttributeSyntax();

    public static string KeyOf(ITypeSymbol controller, IMethodSymbol method) =>
        $"{TypeNames.Of(controller)}.{ControllerMethods.SignatureOf(method)}";

    private HandlerGlue? ReadFunction()
    {
        if (_call.Function is not { } function)
        {
            _nameable.Refuse("its function is known only at run time. Write the lambda, or the method's name, in the call itself");
            return null;
        }

        if (_call.TakesContext)
        {
            return new(Invoker: null, EquatableArray<string>.Empty);
        }

        return GlueFor(function.Parameters, function.Method.ReturnType, Invokers.OfFunction(function.Signature, _nameable));
    }

    private ControllerGlue[] ReadControllers()
    {
        if (_call.Controllers is null)
        {
            _nameable.Refuse("its assembly is not plainly this project's. Pass typeof(X).Assembly in the project that has the classes");
            return [];
        }

        return [.. _call.Controllers.Where(_nameable.Requires).Select(ReadController)];
    }

    private ControllerGlue ReadController(ITypeSymbol type)
    {
        var methods = new List<MethodGlue>();
        var execute = ControllerMethods.ExecuteOf(type);
        if (execute is not null)
        {
            const string IsExecute = "method.DeclaringType == typeof(global::Tonic.Fluent.IController)";
            methods.Add(new(KeyOf(type, execute), IsExecute, new(Invoker: null, EquatableArray<string>.Empty)));
        }

        // A public method that generated code cannot call is seldom a handler. If it is one, a trimmed app says so as it starts.
        var quiet = new NameableTypes(_call.Compilation);
        foreach (var method in ControllerMethods.HandlersOf(type).Where(method => !SymbolEqualityComparer.Default.Equals(method, execute)))
        {
            if (Invokers.OfMethod(method, quiet) is { } invoker)
            {
                var types = string.Concat(method.Parameters.Select(parameter => $", typeof({TypeNames.Of(parameter.Type)})"));
                var glue = GlueFor(method.Parameters, method.ReturnType, invoker);
                methods.Add(new(KeyOf(type, method), $"Is(method, \"{method.Name}\"{types})", glue));
            }
        }

        var named = ControllerMethods.NamedByAttributes(type).SelectMany(method => method.Parameters);
        return new(TypeNames.Of(type), new(methods), GlueFor(named, returned: null, invoker: null).GenericCalls);
    }

    private HandlerGlue GlueFor(IEnumerable<IParameterSymbol> parameters, ITypeSymbol? returned, InvokerCode? invoker)
    {
        var calls = new GenericCalls(_nameable);
        foreach (var parameter in parameters)
        {
            _kept.Add(parameter);
            calls.Add(parameter);
        }

        if (returned is not null)
        {
            calls.AddResult(Invokers.ResultOfTask(returned) ?? returned);
        }

        return new(invoker, new(calls.Statements));
    }
}
