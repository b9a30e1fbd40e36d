using BtbScheduler.Core.Names;

namespace BtbScheduler.Planning.Holdings;

/// <summary>
/// Finds the ids that differ only in how they were typed or saved, such as "10" and "10.0", or "f1" and "F1".
/// </summary>
/// <remarks>
/// Two that the register lists are two holdings. Without its word, leading zeros count, since 00001 need not be 1.
/// </remarks>
internal sealed class IdSpellings
{
    private readonly Dictionary<HoldingId, HoldingId> standardOf = [];
    private readonly List<HoldingId[]> similar = [];

    /// <param name="listed">The register's ids.</param>
    /// <param name="seen">The ids of all other records.</param>
    public IdSpellings(IReadOnlySet<HoldingId> listed, IEnumerable<HoldingId> seen)
    {
        List<HoldingId> others = [];
        foreach (HoldingId id in listed.Union(seen).Where(id => !Cph.IsStandard(id.Text)))
        {
            // An earlier version stored the CPHs whose spelling it did not know as they were written.
            if (id.Text.Contains('/') && Cph.FromParts(id.Text) is { } cph)
            {
                standardOf[id] = new HoldingId(cph);
            }
            else
            {
                others.Add(id);
            }
        }

        foreach (HoldingId[] alike in GroupAlike(others))
        {
            ChooseStandards(alike, listed);
        }
    }

    /// <summary>For each id that is another's misspelling, that other.</summary>
    public IReadOnlyDictionary<HoldingId, HoldingId> StandardOf => standardOf;

    /// <summary>Sets of ids that look alike, and are kept apart though the register does not list them all.</summary>
    public IReadOnlyList<HoldingId[]> Similar => similar;

    private static int LeadingZeros(HoldingId id) => id.Text.Length - id.Text.TrimStart('0').Length;

    /// <summary>Groups the ids that compare as one name. Each group has its shortest id first.</summary>
    private static IEnumerable<HoldingId[]> GroupAlike(List<HoldingId> ids)
    {
        // Most ids are their own key, and need no group unless another id has that key too.
        HashSet<string> keysOfIrregularIds = [];
        foreach (HoldingId id in ids)
        {
            string key = NameComparer.KeyOf(id.Text);
            if (key != id.Text)
            {
                keysOfIrregularIds.Add(key);
            }
        }

        return ids.Where(id => keysOfIrregularIds.Contains(NameComparer.KeyOf(id.Text)))
            .GroupBy(id => NameComparer.KeyOf(id.Text))
            .Select(alike =>
                alike.OrderBy(id => id.Text.Length).ThenBy(id => id.Text, StringComparer.Ordinal).ToArray()
            );
    }

    /// <summary>Decides which of some ids that look alike are one holding, and which spelling stands for it.</summary>
    private void ChooseStandards(HoldingId[] alike, IReadOnlySet<HoldingId> listed)
    {
        HoldingId[] registered = Array.FindAll(alike, listed.Contains);
        if (registered.Length == alike.Length || alike.Length == 1)
        {
            return;
        }

        if (registered.Length > 1)
        {
            similar.Add(alike);
            return;
        }

        if (registered.Length == 1)
        {
            TakeAsOne(alike, standard: registered[0]);
            return;
        }

        List<HoldingId> standards = [];
        foreach (IGrouping<int, HoldingId> spellings in alike.GroupBy(LeadingZeros))
        {
            HoldingId shortest = spellings.First();
            standards.Add(shortest);
            TakeAsOne(spellings, shortest);
        }

        if (standards.Count > 1)
        {
            similar.Add([.. standards]);
        }
    }

    private void TakeAsOne(IEnumerable<HoldingId> spellings, HoldingId standard)
    {
        foreach (HoldingId id in spellings.Where(id => id != standard))
        {
            standardOf[id] = standard;
        }
    }
}
