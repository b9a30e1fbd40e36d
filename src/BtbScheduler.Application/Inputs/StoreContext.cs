using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Workloads;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Records.Storage.Snapshots;
using BtbScheduler.Records.Tracing;
using BtbScheduler.Rules;

namespace BtbScheduler.Application.Inputs;

/// <summary>
/// An open store, for the length of one command or one run of the worker. The records and the files that use cases
/// need are read when they are first asked for, and only once.
/// </summary>
/// <param name="store">Whoever opened it closes it, either directly or by disposing of this context.</param>
/// <param name="caller">The command or the worker.</param>
internal sealed class StoreContext(Store store, Caller caller) : IDisposable
{
    private readonly Dictionary<string, IReadOnlyList<CapacityLimit>> capacities = [];

    // While the herds are being read, two threads may ask for this. One reads it, and the other waits.
    private readonly Lazy<RegisterReading> register = new(store.ReadRegister);
    private StandingRecords? records;

    public Store Store => store;

    public Caller Caller => caller;

    public DateOnly Today => caller.Today;

    public DateTimeOffset Now => caller.Clock.GetUtcNow();

    public CancellationToken Cancellation => caller.Cancellation;

    /// <summary>Finds rule sets, whose conditions may read the columns of this store's register.</summary>
    public RuleFiles RuleFiles => field ??= new RuleFiles(register.Value.Columns());

    /// <summary>Every herd's history. Import first, since later imports are not seen.</summary>
    public Population Population => Records.Population;

    /// <summary>The imports that <see cref="Population"/> was read from.</summary>
    public IReadOnlyList<PastImport> Imports => Records.Imports;

    private StandingRecords Records => records ?? Keep(ReadRecords(Cancellation));

    /// <exception cref="BadInputException">There is no store there.</exception>
    public static StoreContext Open(string address, Caller caller) => new(Store.OpenExisting(address), caller);

    public static StoreContext OpenOrCreate(string address, Caller caller) => new(Store.OpenOrCreate(address), caller);

    public void Warn(string warning) => caller.Warn(warning);

    public RuleSet Load(RuleChoice choice) => ParameterChanges.Apply(choice.Changes, RuleFiles.Load(choice.Source));

    /// <param name="file">Null for no limits.</param>
    public IReadOnlyList<CapacityLimit> LoadCapacity(string? file)
    {
        if (file is null)
        {
            return [];
        }

        if (!capacities.TryGetValue(file, out IReadOnlyList<CapacityLimit>? limits))
        {
            limits = CapacityFile.Load(file);
            capacities.Add(file, limits);
        }

        return limits;
    }

    /// <summary>The herds, once it is checked that the records cover these years.</summary>
    public Population PopulationIn(YearRange years)
    {
        Population.Check(years, Warn);
        return Population;
    }

    /// <summary>The herds' facts over whole calendar years.</summary>
    public FactWindow FactsOver(YearRange years) => FactWindow.Over(Population, years, Warn);

    /// <summary>Reads moves and the register, without every herd's history.</summary>
    public ContactReader ReadContacts()
    {
        var reader = new ContactReader(store, Warn);
        WarnIfSynthetic(reader.SeemsSynthetic());
        return reader;
    }

    /// <summary>What meat inspection found in each herd's animals.</summary>
    public Inspections ReadInspections(YearRange years)
    {
        Inspections inspections = store.ReadInspections(years, Warn, Cancellation);
        WarnIfSynthetic(inspections.Population.IsSynthetic);
        return inspections;
    }

    /// <summary>
    /// Does some work while another thread reads the herds. It may load rules, but not use the store.
    /// </summary>
    public T WhileReadingHerds<T>(Func<T> work)
    {
        if (records is not null)
        {
            return work();
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        Task<StandingRecords> reading = Task.Run(() => ReadRecords(stop.Token), stop.Token);
        try
        {
            T result = work();
            Keep(reading.GetAwaiter().GetResult());
            return result;
        }
        catch
        {
            // The store must not be closed while it is being read.
            stop.Cancel();
            Task.WaitAny([reading], CancellationToken.None);
            throw;
        }
    }

    public void Dispose() => store.Dispose();

    private StandingRecords ReadRecords(CancellationToken cancellation)
    {
        Population population = store.ReadPopulation(
            register.Value,
            out IReadOnlyList<PastImport> imports,
            cancellation
        );
        return new StandingRecords(population, imports);
    }

    private StandingRecords Keep(StandingRecords read)
    {
        records = read;
        WarnIfSynthetic(read.Population.IsSynthetic);
        return read;
    }

    private void WarnIfSynthetic(bool isSynthetic)
    {
        if (caller.WarnsOfSyntheticHerds && isSynthetic)
        {
            Warn("the herds in this store are synthetic.");
        }
    }

    private sealed record StandingRecords(Population Population, IReadOnlyList<PastImport> Imports);
}
