namespace BtbScheduler.Planning.History;

/// <summary>When a herd last had a breakdown, a high-risk import or the like.</summary>
/// <param name="IsKnown">Whether the records can tell.</param>
/// <param name="Day">The day of the last on record; null if there is none.</param>
internal readonly record struct LastEvent(bool IsKnown, DateOnly? Day)
{
    /// <summary>
    /// Finds the last positive test. It is known once there are tests, or a supplied count of breakdowns.
    /// </summary>
    public static LastEvent OfBreakdown(Herd herd, DateOnly asOf)
    {
        bool isKnown =
            herd.Coverage.TestYears?.First <= asOf.Year
            || herd.SuppliedFigures.Any(year => year.Breakdowns is not null && year.Year <= asOf.Year);
        return new LastEvent(isKnown, DayOfBreakdown(herd, asOf));
    }

    public static DateOnly? DayOfBreakdown(Herd herd, DateOnly asOf)
    {
        // Most herds have never had one, and a forecast asks about every year of each.
        if (herd.Breakdowns.Length == 0 && !Array.Exists(herd.SuppliedFigures, year => year.Breakdowns > 0))
        {
            return null;
        }

        IEnumerable<DateOnly> positiveDays = herd.Tests.Where(test => test.IsPositive).Select(test => test.Date);
        return LastDay(herd, positiveDays, HadBreakdown, asOf);
    }

    /// <summary>
    /// Finds the last high-risk import. It is not known if a later year of the herd's lacks the figure.
    /// </summary>
    public static LastEvent OfHighRiskImport(Herd herd, DateOnly asOf)
    {
        DateOnly? last = LastDay(herd, herd.Ledger?.HighRiskDays ?? [], year => year.HadHighRiskImport, asOf);
        int firstYear = last?.Year ?? int.MinValue;
        HerdYear[] yearsSince =
        [
            .. herd
                .LedgerYears.Concat(herd.SuppliedYears)
                .Where(year => firstYear <= year && year <= asOf.Year)
                .Select(herd.In)
                .Where(herd.IsRecorded),
        ];
        bool hasAnyRecord = last is not null || yearsSince.Length > 0;
        return new LastEvent(hasAnyRecord && yearsSince.All(year => year.HadHighRiskImport is not null), last);
    }

    private static bool? HadBreakdown(HerdYear year) => year.Breakdowns is { } count ? count > 0 : null;

    /// <param name="herd">The herd.</param>
    /// <param name="recorded">The days on which the dated records show the event.</param>
    /// <param name="happened">Says whether a supplied year shows it, or gives null if the year does not say.</param>
    /// <param name="asOf">Later events are not known yet.</param>
    private static DateOnly? LastDay(
        Herd herd,
        IEnumerable<DateOnly> recorded,
        Func<HerdYear, bool?> happened,
        DateOnly asOf
    )
    {
        // A supplied year beats the dated records.
        DateOnly[] dated = [.. recorded.Where(day => !IsDenied(day.Year))];

        // Where a supplied year alone shows the event, that is put as late as it could have been.
        IEnumerable<DateOnly> undated = herd
            .SuppliedFigures.Where(year =>
                year.Year <= asOf.Year && happened(year.Figures) == true && !IsDated(year.Year)
            )
            .Select(year => Days.Earlier(asOf, YearRange.EndOf(year.Year)));
        return dated.Concat(undated).Where(day => day <= asOf).Max(day => (DateOnly?)day);

        bool IsDenied(int year) => herd.Supplied(year) is { } given && happened(given) == false;

        bool IsDated(int year) => dated.Any(day => day.Year == year);
    }
}
