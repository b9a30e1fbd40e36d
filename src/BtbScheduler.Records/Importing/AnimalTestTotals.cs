using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Importing;

/// <summary>
/// Adds up a file that has a row for each animal tested, into one record for each herd, day and type of test.
/// </summary>
internal sealed class AnimalTestTotals
{
    private readonly Dictionary<TestKey, Test> tests = [];

    public void Add(RecordRow animal)
    {
        // A row that its source has cancelled is simply not one of the test's animals.
        if (animal.Correction == Correction.Withdraw)
        {
            return;
        }

        DateOnly day = animal.Day(TestRows.Date) ?? default;
        var key = new TestKey(animal.Subject, day, animal.Text(TestRows.Type), animal.Correction);
        if (!tests.TryGetValue(key, out Test? test))
        {
            test = new Test(animal);
            tests[key] = test;
        }

        test.Add(animal);
    }

    /// <summary>Each test's record, which has the line of its first row, and how many rows it stands for.</summary>
    public IEnumerable<(RecordRow Record, int Rows)> Records() =>
        tests.Values.Select(test => (test.ToRecord(), test.Rows));

    private readonly record struct TestKey(string Herd, DateOnly Day, string? Type, Correction Correction);

    /// <summary>The animals of one test, by their results. Its first row becomes its record.</summary>
    private sealed class Test(RecordRow first)
    {
        private readonly HashSet<string> tested = [];
        private readonly HashSet<string> withResult = [];
        private readonly HashSet<string> reactors = [];
        private readonly HashSet<string> inconclusive = [];
        private readonly HashSet<string> confirmed = [];
        private readonly HashSet<string> unconfirmed = [];

        public int Rows { get; private set; }

        public void Add(RecordRow row)
        {
            // An animal whose tag was not read is still one more animal.
            string animal = row.Text(TestLayouts.Animal) ?? $"line {row.Line}";
            Rows++;
            tested.Add(animal);
            if (row[TestRows.Reactors] is not null)
            {
                withResult.Add(animal);
            }

            if (row.Number(TestRows.Reactors) > 0)
            {
                reactors.Add(animal);
            }

            if (row.Number(TestRows.Inconclusive) > 0)
            {
                inconclusive.Add(animal);
            }

            int? confirmations = row.Number(TestRows.Confirmed);
            if (confirmations > 0)
            {
                confirmed.Add(animal);
            }
            else if (confirmations == 0)
            {
                unconfirmed.Add(animal);
            }
        }

        public RecordRow ToRecord()
        {
            // A test is clear only if every animal is, and unconfirmed only if every reactor is.
            bool isResultKnown = reactors.Count > 0 || withResult.Count == tested.Count;
            bool isConfirmationKnown = confirmed.Count > 0 || (reactors.Count > 0 && reactors.IsSubsetOf(unconfirmed));
            first[TestRows.Animals] = tested.Count;
            first[TestRows.Reactors] = isResultKnown ? reactors.Count : null;
            first[TestRows.Confirmed] = isConfirmationKnown ? confirmed.Count : null;
            first[TestRows.Inconclusive] = inconclusive.Count > 0 ? inconclusive.Count : null;
            return first;
        }
    }
}
