namespace BtbScheduler.Epidemiology.Prevalence;

public enum IntervalMethod
{
    Wald,
    Wilson,

    /// <summary>Clopper and Pearson's.</summary>
    Exact,
    Blaker,
    Sterne,
}
