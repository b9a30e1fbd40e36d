using System.Globalization;
using System.Text.RegularExpressions;
using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;
using BtbScheduler.Rules.FollowUps;
using HandlebarsDotNet;
using HandlebarsDotNet.Compiler;

namespace BtbScheduler.Reports.Lists;

/// <summary>
/// A Handlebars template that makes one printable HTML file, with a notice for each herd. Every value is escaped.
/// </summary>
public sealed partial class NoticeTemplate
{
    private readonly string file;
    private readonly HandlebarsTemplate<TextWriter, object, object> render;

    /// <param name="file">The name to give in messages.</param>
    /// <param name="text">The template.</param>
    /// <exception cref="BadInputException">It is not valid.</exception>
    public NoticeTemplate(string file, string text)
    {
        this.file = file;
        if (!text.Contains("notices", StringComparison.Ordinal))
        {
            throw new BadInputException($"{file} has no {{{{#each notices}}}} block. Start from 'btb template'.");
        }

        try
        {
            var settings = new HandlebarsConfiguration
            {
                ThrowOnUnresolvedBindingExpression = true,
                TextEncoder = new HtmlEncoder(),
            };
            string asUtf8 = Charset().Replace(text.ReplaceLineEndings("\n"), "utf-8");
            render = Handlebars.Create(settings).Compile(new StringReader(asUtf8));
        }
        catch (Exception error) when (error is HandlebarsException or InvalidOperationException or ArgumentException)
        {
            throw InvalidTemplate(error);
        }
    }

    public static string BundledText
    {
        get
        {
            using var text = new StreamReader(typeof(NoticeTemplate).Assembly.GetManifestResourceStream("notice")!);
            return text.ReadToEnd();
        }
    }

    public static NoticeTemplate Bundled => field ??= new NoticeTemplate("the bundled template", BundledText);

    /// <exception cref="BadInputException">The template names a value that there is not.</exception>
    public void Write(Edition edition, TextWriter output)
    {
        EditionHeading heading = edition.Heading;
        string[] columns =
        [
            .. edition.Herds.SelectMany(herd => herd.Columns.Keys).Union(["keeper", "address", "vet_practice"]),
        ];
        var page = new Dictionary<string, object?>
        {
            ["year"] = heading.Year,
            ["edition"] = heading.Number,
            ["issued"] = Day(heading.PublishedAt is { } time ? DateOnly.FromDateTime(time.UtcDateTime) : null),
            ["as_of"] = Day(heading.AsOf),
            ["rule_set"] = heading.RuleSet,
            ["source"] = heading.Source,
        };
        IEnumerable<Dictionary<string, object?>> notices = edition
            .Herds.Where(herd => herd.Windows.Any(herd.IsToBeBooked))
            .Select(herd => new Dictionary<string, object?>(page.Concat(NoticeOf(herd, heading, columns))));
        try
        {
            render(output, new Dictionary<string, object?>(page) { ["notices"] = notices });
        }
        catch (HandlebarsUndefinedBindingException error)
        {
            string[] known = [.. notices.Take(1).SelectMany(notice => notice.Keys), .. columns];
            throw new BadInputException(
                $"{file}: there is no value {Wording.Quote(error.MissingKey)}. "
                    + Wording.Suggest(error.MissingKey, known),
                error
            );
        }
        catch (HandlebarsException error)
        {
            throw InvalidTemplate(error);
        }
    }

    // Notices are written as UTF-8, however the template was saved.
    [GeneratedRegex("""(?<=<meta\s[^>]{0,80}charset\s?=\s?["']?)[\w-]+""", RegexOptions.IgnoreCase)]
    private static partial Regex Charset();

    private static string? Day(DateOnly? day) => day?.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    private static Dictionary<string, object?> NoticeOf(ListedHerd herd, EditionHeading heading, string[] columns) =>
        new()
        {
            ["herd_id"] = herd.HerdId,
            ["area"] = herd.Area,
            ["parish"] = herd.Parish,
            ["animals"] = herd.Animals,
            ["interval"] = $"{TestInterval.OfMonths(herd.IntervalMonths)}",
            ["last_test"] = Day(herd.LastTest),
            ["reasons"] = herd.Reasons,
            ["register"] = columns.ToDictionary(name => name, name => (object?)herd.Columns.GetValueOrDefault(name)),
            ["is_exempt"] = herd.IntervalMonths == 0,
            ["is_routine"] = herd.Windows.Where(herd.IsToBeBooked).All(window => window.Cause is null),
            ["herd_status"] = ListRow.Spell(herd.Status),
            ["because"] = herd.Because,
            ["tests"] = herd.Windows.Where(herd.IsToBeBooked).Select(window => TestOf(herd, window, heading)).ToArray(),
            ["shared_visits"] = Visit
                .For(herd.Windows.Where(herd.IsToBeBooked))
                .Where(visit => visit.IsShared && heading.SharesVisits)
                .Select(VisitOf)
                .ToArray(),
        };

    private static Dictionary<string, object?> VisitOf(Visit visit) =>
        new()
        {
            ["visit_start"] = Day(visit.Start),
            ["visit_end"] = Day(visit.End),
            ["test_count"] = visit.Tests.Count,
            ["whole_herd"] = visit.CoversHerd,
        };

    private static Dictionary<string, object?> TestOf(ListedHerd herd, TestWindow window, EditionHeading heading)
    {
        // An edition of format 4 or earlier counted from the catch-up window, and its notices are given again as they
        // were sent.
        bool isCurrent = heading.Incidents is not null;
        DateOnly owedBy = isCurrent ? window.OwedBy() : window.Due;
        DateOnly? restrictedFrom = heading.RestrictedFrom(window);
        return new Dictionary<string, object?>
        {
            ["window_start"] = Day(window.Start),
            ["due_date"] = Day(window.Due),
            ["month"] = DateTimeFormatInfo.InvariantInfo.GetMonthName(window.Month),
            ["overdue_from"] = Day(owedBy.AddDays(1)),
            ["restricted_from"] = Day(restrictedFrom),
            ["is_restricted"] = restrictedFrom <= heading.AsOf,
            ["missed"] = Day(window.Timing == Timing.CatchUp ? window.WasDue : null),
            ["owed_by"] = Day(owedBy),
            ["test_id"] = isCurrent ? window.IdFor(herd.HerdId) : null,
            ["purpose"] = window.Purpose(),
            ["purpose_in_words"] = window.Purpose().Replace('_', ' '),
            ["cause"] = window.Cause?.Grounds(),
            ["test_because"] = window.Cause?.Because,
            ["some_animals"] = window.Cause?.Covers == TestCover.Animals,
            ["animals_left"] = window.Cause?.IsPartlyDone == true ? window.Cause.Animals : null,
        };
    }

    private BadInputException InvalidTemplate(Exception error) =>
        new(
            $"{file} is not a valid template ({error.GetBaseException().Message.TrimEnd('.')}). "
                + "Close every {{ and every block.",
            error
        );
}
