namespace Tonic.Fluent.Faults;

/// <summary>The faults that have been found in one request.</summary>
internal sealed class InputFaultCollection
{
    /// <summary>The most that a problem document lists.</summary>
    public const int Limit = 50;

    private readonly List<InputFault> _found = [];

    public IReadOnlyList<InputFault> Found => _found;

    /// <summary>Whoever is searching for faults can stop.</summary>
    public bool IsFull => _found.Count >= Limit;

    /// <summary>A handler and its conditions may take the same value, whose fault is listed once.</summary>
    public void AddDistinct(IEnumerable<InputFault> faults)
    {
        foreach (var fault in faults)
        {
            if (IsFull)
            {
                return;
            }

            if (!_found.Exists(fault.IsSameAs))
            {
                _found.Add(fault);
            }
        }
    }

    /// <summary>A broken rule is kept past the limit, since <c>errors</c> lists them all.</summary>
    public void Add(InputFault fault)
    {
        if (!IsFull || fault.ErrorKey is not null)
        {
            _found.Add(fault);
        }
    }
}
