using Xunit.v3;

namespace BtbScheduler.Tests.Support;

/// <summary>
/// Leaves a test out of a plain 'dotnet test'. The gate runs it, and so does any filter that names it.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class SlowAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("Tier", "Slow")];
}
