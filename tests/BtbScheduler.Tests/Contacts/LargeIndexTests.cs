using BtbScheduler.Planning.Contacts;
using BtbScheduler.Records.Storage;
using BtbScheduler.Records.Storage.ContactIndex;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;

namespace BtbScheduler.Tests.Contacts;

/// <summary>An import with more changes than memory holds gives the sums that a plain count gives.</summary>
public class LargeIndexTests : WorkspaceTests
{
    private const int Holdings = 700;

    [Theory]
    [InlineData("temporary")]
    [InlineData("no-such-folder")]
    public void ChangesThatAreSetAside_AreAllAddedUp(string folder)
    {
        Directory.CreateDirectory(Work.PathOf("temporary"));
        var random = new Random(18);
        Change[] first = Changes(random, 3000);

        // The second import takes some of the first out, as a correction does.
        Change[] second =
        [
            .. Changes(random, 500),
            .. first.Take(1000).Select(change => change with { Animals = -change.Animals }),
        ];
        using var store = Store.OpenOrCreate(Work.Database);
        Import(store, first, Work.PathOf(folder));
        Import(store, second, Work.PathOf(folder));

        Change[] expected =
        [
            .. first
                .Concat(second)
                .GroupBy(change => change with { Animals = 0 })
                .Select(alike => alike.Key with { Animals = alike.Sum(change => change.Animals) })
                .Where(sum => sum.Animals != 0)
                .OrderBy(sum => (sum.Holding, sum.Day)),
        ];
        List<ContactRow> rows = new ContactTable(store.Database).TakeOut(
            from holding in Enumerable.Range(1, Holdings)
            from year in Enumerable.Range(2024, 2)
            select new ContactRow(holding, year, [], [], [])
        );
        Assert.Equal(expected, rows.SelectMany(row => ChangesIn(row, row.Arrivals)));
        Assert.Equal(expected, rows.SelectMany(row => ChangesIn(row, row.Departures)));
        Assert.Equal(
            expected.Select(sum => (sum.Holding, new AnimalMention(sum.AnimalId, sum.Animals))),
            rows.SelectMany(row => AnimalsIn(row).Select(animal => (row.Holding, animal)))
        );
        Assert.Empty(Directory.GetFiles(Work.PathOf("temporary")));
    }

    private static Change[] Changes(Random random, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => new Change(
                    Holding: random.Next(1, Holdings + 1),
                    Day: new DateOnly(2024, 12, 30).AddDays(random.Next(4)),
                    Animals: random.Next(1, 4)
                )),
        ];

    private static void Import(Store store, Change[] changes, string temporaryFolder)
    {
        using var transaction = store.Database.BeginWriting(StoreSection.Records);
        using var update = new ContactUpdate(new ContactTable(store.Database), temporaryFolder)
        {
            MostChangesHeld = 1300,
        };
        foreach (Change change in changes)
        {
            update.Add(change.Holding, new Contact(change.Day, Other: 1, ContactRoles.Sender, change.Animals));
            update.Add(change.Holding, new Contact(change.Day, Other: 1, ContactRoles.Receiver, change.Animals));
            update.NoteAnimal(change.Holding, change.Day.Year, change.AnimalId, change.Animals);
            update.SetAsideIfFull();
        }

        update.Write();
        transaction.Commit();
    }

    private static IEnumerable<Change> ChangesIn(ContactRow row, byte[] column)
    {
        List<Contact> contacts = [];
        ContactCodec.ReadBetween(DateOnly.MinValue, DateOnly.MaxValue, column, contacts);
        return contacts.Select(contact => new Change(row.Holding, contact.Day, contact.Animals));
    }

    private static List<AnimalMention> AnimalsIn(ContactRow row)
    {
        List<AnimalMention> animals = [];
        AnimalIdCodec.ReadAll(row.Animals, animals);
        return animals;
    }

    private sealed record Change(int Holding, DateOnly Day, int Animals)
    {
        public string AnimalId => $"UK{Day:yyyyMMdd}";
    }
}
