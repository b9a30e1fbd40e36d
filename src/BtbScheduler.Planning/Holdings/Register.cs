namespace BtbScheduler.Planning.Holdings;

/// <summary>Says what any id in the records is, whether or not a register lists it.</summary>
internal sealed class Register
{
    private readonly Dictionary<HoldingId, Holding> listed = [];
    private readonly Dictionary<HoldingId, HoldingKind> inferred = [];

    /// <param name="register">Of two entries for one holding, the later stands.</param>
    /// <param name="premises">A tracing system's locations.</param>
    /// <param name="signs">What movements show of each id.</param>
    /// <param name="namedAsHerds">The ids of tests and herd years.</param>
    public Register(
        IReadOnlyList<Holding> register,
        IReadOnlyList<Premises> premises,
        IReadOnlyDictionary<HoldingId, HoldingSigns> signs,
        IReadOnlyCollection<HoldingId> namedAsHerds
    )
    {
        Names = new HoldingNames(
            register.Select(holding => holding.Id).ToHashSet(),
            signs.Keys.Concat(namedAsHerds).ToHashSet(),
            premises
        );
        foreach (Holding holding in register)
        {
            HoldingId id = Names.Resolve(holding.Id);
            listed[id] = id == holding.Id ? holding : holding with { Id = id };
        }

        InferKinds(premises, signs, namedAsHerds);
    }

    public HoldingNames Names { get; }

    public IReadOnlyCollection<HoldingId> Listed => listed.Keys;

    /// <summary>Every holding that the register lists or a record names. Some come twice.</summary>
    public IEnumerable<HoldingId> All => listed.Keys.Concat(inferred.Keys);

    /// <summary>Returns the sign that a record has called a holding by a kind.</summary>
    public static HoldingSigns Called(HoldingKind? kind) =>
        kind switch
        {
            HoldingKind.Herd => HoldingSigns.CalledHerd,
            HoldingKind.Market => HoldingSigns.CalledMarket,
            HoldingKind.Show => HoldingSigns.CalledShow,
            HoldingKind.Abattoir => HoldingSigns.CalledAbattoir,
            HoldingKind.External => HoldingSigns.CalledExternal,
            _ => HoldingSigns.None,
        };

    public bool Lists(HoldingId id) => listed.ContainsKey(id);

    public Holding Describe(HoldingId id) => listed.GetValueOrDefault(id) ?? new Holding(id, KindOf(id));

    /// <summary>The holding of any kind that a typed id stands for.</summary>
    /// <exception cref="BadInputException">No record names it.</exception>
    public Holding Find(string typed)
    {
        IEnumerable<HoldingId> readings = Cph.Readings(typed).Select(text => new HoldingId(text));
        IEnumerable<HoldingId> meant = readings.Select(Names.Resolve).Concat(readings.Select(Names.ResolveAnySpelling));
        if (meant.FirstOrDefault(id => listed.ContainsKey(id) || inferred.ContainsKey(id)) is { } found)
        {
            return Describe(found);
        }

        string? nearest = Wording.Nearest(typed, All.Select(id => id.Text));
        string advice = nearest is null ? "Check the id." : $"Did you mean '{nearest}'?";
        throw new BadInputException($"{Wording.Quote(typed)} is not a holding in the records. {advice}");
    }

    public HoldingKind KindOf(HoldingId id)
    {
        if (listed.TryGetValue(id, out Holding? holding))
        {
            return holding.Kind;
        }

        // Where there is a register, a herd that it does not list is not ours.
        HoldingKind kind = inferred.GetValueOrDefault(id, HoldingKind.Herd);
        return kind == HoldingKind.Herd && listed.Count > 0 ? HoldingKind.External : kind;
    }

    // Any sign of a farm comes first, so that a stray row or a second premises type cannot take a herd off the list.
    private static HoldingKind Infer(HoldingSigns signs, bool british) =>
        signs switch
        {
            _ when (signs & (HoldingSigns.CalledHerd | HoldingSigns.Breeds)) != 0 => HoldingKind.Herd,
            _ when signs.HasFlag(HoldingSigns.CalledAbattoir) => HoldingKind.Abattoir,
            _ when signs.HasFlag(HoldingSigns.CalledMarket) => HoldingKind.Market,
            _ when signs.HasFlag(HoldingSigns.CalledShow) => HoldingKind.Show,
            _ when signs.HasFlag(HoldingSigns.CalledExternal) => HoldingKind.External,
            _ when signs.HasFlag(HoldingSigns.PassedThrough) => HoldingKind.Market,
            _ when signs.HasFlag(HoldingSigns.SendsOn) => HoldingKind.Herd,
            _ when signs.HasFlag(HoldingSigns.Kills) || (british && signs.HasFlag(HoldingSigns.FourDigits)) =>
                HoldingKind.Abattoir,
            _ => HoldingKind.Herd,
        };

    private void InferKinds(
        IReadOnlyList<Premises> premises,
        IReadOnlyDictionary<HoldingId, HoldingSigns> signs,
        IReadOnlyCollection<HoldingId> namedAsHerds
    )
    {
        Dictionary<HoldingId, HoldingSigns> shown = [];
        foreach ((HoldingId id, HoldingSigns seen) in signs)
        {
            Add(shown, id, seen);
        }

        foreach (HoldingId id in namedAsHerds.Where(id => !listed.ContainsKey(Names.Resolve(id))))
        {
            Add(shown, id, HoldingSigns.CalledHerd);
        }

        Dictionary<HoldingId, HoldingSigns> stated = [];
        foreach (Premises location in premises)
        {
            Add(stated, location.Id, Called(location.Kind));
        }

        bool british = signs.Keys.Any(id => Cph.IsStandard(id.Text));
        foreach ((HoldingId id, HoldingSigns seen) in shown)
        {
            // A premises type overrules what the records show, except that the holding has been called a herd.
            HoldingSigns types = stated.GetValueOrDefault(id);
            HoldingSigns evidence = types == HoldingSigns.None ? seen : types | (seen & HoldingSigns.CalledHerd);
            inferred[id] = Infer(evidence, british);
        }
    }

    private void Add(Dictionary<HoldingId, HoldingSigns> known, HoldingId id, HoldingSigns more)
    {
        id = Names.Resolve(id);
        known[id] = known.GetValueOrDefault(id) | more;
    }
}
