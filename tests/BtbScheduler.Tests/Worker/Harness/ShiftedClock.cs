namespace BtbScheduler.Tests.Worker.Harness;

/// <summary>A clock that is set to a chosen moment, and then runs.</summary>
public sealed class ShiftedClock : TimeProvider
{
    private long shift;

    public ShiftedClock(DateTimeOffset start) => Set(start);

    public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

    public void Set(DateTimeOffset now) => Volatile.Write(ref shift, (now - base.GetUtcNow()).Ticks);

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddTicks(Volatile.Read(ref shift));
}
