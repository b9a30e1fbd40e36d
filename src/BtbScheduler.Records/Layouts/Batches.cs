using BtbScheduler.Records.Rows;
using static BtbScheduler.Records.Rows.MovementRows;

namespace BtbScheduler.Records.Layouts;

/// <summary>Movements that count animals and name none.</summary>
internal static class Batches
{
    // Beside an animal's id such a column may be the size of its lot, so these names count only here.
    private static readonly Field Quantity = Count with
    {
        Need = Need.Column,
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
            Date.Headed("departure_date", Need.Value),
            From.Headed("departure_cph", Need.Value),
            To.Headed("dest_cph", Need.Value),
            Quantity,
            Via.Headed("read_location", Need.Optional, "read_location_cph"),
            Id.Headed("movement_reference", Need.Optional)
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
