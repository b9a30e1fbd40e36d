using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.Storage;
using BtbScheduler.Rules;

namespace BtbScheduler.Application.Lists;

/// <summary>Who decided on an override, or on its end, and why. Both are kept in the audit trail.</summary>
internal sealed record OverrideGrounds(string Reason, string Author);

/// <summary>Gives one herd an interval in place of the one that the rules give it, and takes it away again.</summary>
internal static class OverrideInterval
{
    public static OverrideEntry Set(
        StoreContext context,
        string herdId,
        TestInterval interval,
        DateOnly expires,
        OverrideGrounds grounds
    )
    {
        Herd herd = Find(context, herdId);
        OverrideEntry entry = context.Store.Overrides.Set(
            herd,
            interval,
            expires,
            grounds.Reason,
            grounds.Author,
            context.Now
        );
        if (expires < context.Today)
        {
            context.Warn($"{expires:O} has passed, so this override affects only lists that begin by then.");
        }

        return entry;
    }

    public static OverrideEntry Remove(StoreContext context, string herdId, OverrideGrounds grounds)
    {
        // The herd may have left the records, or taken another id, since its override was made.
        bool isOverridden = context.Store.Overrides.Standing().Any(made => made.HerdId == herdId);
        string id = isOverridden ? herdId : Find(context, herdId).Id.Text;
        return context.Store.Overrides.Remove(id, grounds.Reason, grounds.Author, context.Now);
    }

    // No figure of the herds is shown, so there is no need to warn that they may be synthetic.
    private static Herd Find(StoreContext context, string herdId) =>
        context.Store.ReadPopulation(context.Cancellation).Find(herdId);
}
