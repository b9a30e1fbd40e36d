using BtbScheduler.Records.Rows;
using static BtbScheduler.Records.Rows.MovementRows;

namespace BtbScheduler.Records.Layouts;

/// <summary>The layouts of movements that count animals and name none.</summary>
internal static class BatchLayouts
{
    // Beside an animal's id such a column may be the size of its lot, so these names count only here.
    private static readonly RecordField Quantity = Count with
    {
        Requirement = Requirement.Column,
        Synonyms =
        [
            "qty_cattle",
            "quantity",
            "qty",
            "number_of_animals",
            "no_of_animals",
            "num_animals",
            "nr_animals",
            "n_animals",
            "animal_count",
            "number_moved",
            "animals",
            "cattle",
            "head",
            "headcount",
            "batch_size",
            "qty*",
            "quantity*",
        ],
    };

    public static FileLayout Plain { get; } =
        new(Kind, Date, From, To, Event, Quantity, Via, Id, FromType, ToType, ViaType);

    public static FileLayout ScotEid { get; } =
        new(
            Kind,
            Date.WithHeading("departure_date", Requirement.Value),
            From.WithHeading("departure_cph", Requirement.Value),
            To.WithHeading("dest_cph", Requirement.Value),
            Quantity,
            Via.WithHeading("read_location", Requirement.Optional, "read_location_cph"),
            Id.WithHeading("movement_reference", Requirement.Optional)
        )
        {
            Name = "ScotEID",
            Adapt = row =>
            {
                FileLayout.MarkFourDigits(row);
                return null;
            },
        };
}
