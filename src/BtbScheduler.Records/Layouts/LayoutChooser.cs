using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>Decides which layout a header is of, or else says why that cannot be told.</summary>
/// <param name="header">The header.</param>
/// <param name="given">The kind that the user named, if any.</param>
internal sealed class LayoutChooser(Header header, RecordKind? given)
{
    private const string SeeDryRun = "'btb import --dry-run' shows every column, and a map to start from.";

    private const int MostHeadingsNamed = 8;

    /// <summary>The layouts of any kind whose columns are all there, and that would not misread the rows.</summary>
    private LayoutFit[] Complete => field ??= FindComplete();

    /// <exception cref="BadInputException">The header names the columns of no kind, or of two.</exception>
    public LayoutFit Choose()
    {
        if (given is not null)
        {
            return ChooseOfGivenKind();
        }

        LayoutFit[] plain = Array.FindAll(Complete, fit => fit.IsPlain);
        LayoutFit? best = plain.MaxBy(fit => fit.Score);
        if (best is null || best.Kind == RecordKind.Herds)
        {
            best = AsIncidents() ?? AsTests(best, plain) ?? best;
        }

        if (best is null)
        {
            throw Unrecognised();
        }

        if (Array.Find(plain, other => IsRival(other, best)) is { } rival)
        {
            throw header.Error(
                $"the columns fit both {best.Kind} and {rival.Kind}. Give --as {best.Kind} or --as {rival.Kind}."
            );
        }

        return best;
    }

    /// <summary>The layout that lacks least, for a header that fits none; null if none is near.</summary>
    public LayoutFit? Nearest()
    {
        LayoutFit? nearest = header
            .Fits.Where(fit => fit.Missing.Length > 0 && !IsRare(fit.Layout))
            .Where(fit => given is null ? fit.Placements.Count > 1 : fit.Kind == given)
            .MaxBy(fit => (fit.Placements.Count, -fit.Missing.Length, fit.Score));
        if (nearest is not null || given is null)
        {
            return nearest;
        }

        FileLayout ownLayout = FileLayout.All.First(layout => layout.Kind == given);
        return LayoutFit.Match(ownLayout, letters: []);

        // These share most of their columns with our own layouts, which are the better advice.
        static bool IsRare(FileLayout layout) => layout == OnOffLayout.Layout || layout == TestLayouts.OfAnimals;
    }

    /// <summary>
    /// Whether another kind fits so well that the user must choose. A location's number may stand beside any kind's
    /// columns, so premises are no rival.
    /// </summary>
    private static bool IsRival(LayoutFit other, LayoutFit best)
    {
        if (other.Kind == best.Kind || other.Kind == RecordKind.Premises || best.Kind == RecordKind.Premises)
        {
            return false;
        }

        bool needsUnreadColumn = other.Placements.Any(placement =>
            placement.Field.Requirement != Requirement.Optional && !best.Reads(placement.Column)
        );
        bool isTestOrSlaughter =
            (other.Layout == TestLayouts.OfAnimals && best.Kind == RecordKind.Slaughter)
            || (best.Layout == TestLayouts.OfAnimals && other.Kind == RecordKind.Slaughter);
        return needsUnreadColumn || isTestOrSlaughter;
    }

    /// <summary>Names a missing column, with any unread one that may be a misspelling of it.</summary>
    private static string DescribeMissing(string name, string[] strays) =>
        Wording.Nearest(name, strays) is { } slip ? $"'{name}' (is it '{slip}'?)" : $"'{name}'";

    private LayoutFit ChooseOfGivenKind()
    {
        if (given == RecordKind.Slaughter && Array.Exists(Complete, fit => fit.Layout == OnOffLayout.Layout))
        {
            throw header.Error(
                "these rows are ons and offs of living cattle, and not slaughters. "
                    + "Leave out --as, or give --as movements."
            );
        }

        return Complete.Where(fit => fit.Kind == given).MaxBy(fit => fit.Score) ?? throw Unrecognised();
    }

    private LayoutFit[] FindComplete()
    {
        List<LayoutFit> complete = [.. header.Fits.Where(fit => fit.Missing.Length == 0)];
        complete.RemoveAll(fit => fit.Layout == OnOffLayout.Layout && !OnOffLayout.AreIn(header, fit));

        // Rows that name an animal are of that animal, unless they also count the herd.
        bool countsHerd = complete.Exists(fit => fit.Layout == TestLayouts.OfHerds && fit.Has(TestRows.Animals));
        if (complete.Exists(fit => fit.Layout == TestLayouts.OfAnimals))
        {
            FileLayout misreading = countsHerd ? TestLayouts.OfAnimals : TestLayouts.OfHerds;
            complete.RemoveAll(fit => fit.Layout == misreading);
        }

        return [.. complete];
    }

    /// <summary>
    /// Looks for a sign that the file is of incidents. Read as a register, such a file would close every herd whose
    /// incident has ended.
    /// </summary>
    private LayoutFit? AsIncidents()
    {
        LayoutFit? fit = Array.Find(Complete, each => each.Kind == RecordKind.Incidents);
        if (fit is null || header.Columns.Contains(HerdRows.Type.Name))
        {
            return null;
        }

        string title = $"{Path.GetFileName(header.Table.Path)} {(header.Table as Worksheet)?.Title}";

        // With more columns than these, "breakdown date" is as likely a register's note of the last one.
        bool hasNoOtherColumn = fit.Has(IncidentRows.End) && fit.Placements.Count == header.Headings.Length;
        string names = hasNoOtherColumn ? $"{title} {header.Columns[fit.ColumnOf(IncidentRows.Start)]}" : title;
        bool isNamedSo = Array.Exists(IncidentRows.Words, word =>
            names.Contains(word, StringComparison.OrdinalIgnoreCase)
        );
        return isNamedSo || fit.Has(IncidentRows.Confirmed) ? fit : null;
    }

    /// <summary>
    /// Prefers tests to a register that explains only the herd's id. Any file with such an id fits a register, which
    /// would take every other herd off the list.
    /// </summary>
    private LayoutFit? AsTests(LayoutFit? register, LayoutFit[] plain)
    {
        LayoutFit? tests = Array.Find(plain, fit => fit.Kind == RecordKind.Tests);
        if (tests is null || register is null || register.Placements.Count != 1)
        {
            return null;
        }

        bool explainsEveryColumn = tests.Placements.Count == header.Columns.Count(name => name.Length > 0);
        return tests.Placements.Count > 2 || explainsEveryColumn ? tests : null;
    }

    private BadInputException Unrecognised()
    {
        string columns = Wording.Some(header.Headings, MostHeadingsNamed);
        string advice = "";
        if (given is null)
        {
            IEnumerable<string> possible = Complete.Where(IsSafeAdvice).Select(fit => fit.Kind.Name).Distinct();
            advice = string.Concat(possible.Select(kind => $" If it holds {kind}, give --as {kind}."));
        }

        if (Nearest() is not { } nearest)
        {
            return header.Error(
                $"the columns {columns} match no kind of record. Rename them or give --map or --as; "
                    + $"'btb import --help' lists each kind's columns.{advice} {SeeDryRun}"
            );
        }

        string[] strays = [.. header.Columns.Where((_, column) => !nearest.Reads(column))];
        IEnumerable<string> missing = nearest.Missing.Select(name => DescribeMissing(name, strays));
        return header.Error(
            $"as {nearest.Kind}, this file lacks {Wording.List(missing, "and")}; its columns are {columns}. "
                + $"Rename them, or give --map.{advice} {SeeDryRun}"
        );
    }

    /// <summary>
    /// Whether a kind can be suggested. It cannot where the file has another kind's columns, or nearly so.
    /// </summary>
    private bool IsSafeAdvice(LayoutFit fit)
    {
        if (fit.IsContradicted)
        {
            return false;
        }

        LayoutFit? nearest = Nearest();
        return nearest is null || nearest.Kind == fit.Kind || nearest.Placements.Count <= fit.Placements.Count;
    }
}
