namespace BtbScheduler.Planning.Reviews;

/// <summary>The kinds of finding. Programs read these names, so they can only be added to.</summary>
internal static class FindingNames
{
    public const string Gap = "gap";
    public const string UnknownFact = "unknown_fact";
    public const string SenderWithoutRisk = "sender_without_risk";
    public const string AreaInDoubt = "area_in_doubt";
    public const string UnknownTestType = "unknown_test_type";
    public const string TestWithoutResult = "test_without_result";
    public const string UnreadColumn = "unread_column";
    public const string RejectedRow = "rejected_row";
    public const string FutureDate = "future_date";
    public const string SizeInDoubt = "size_in_doubt";
    public const string ClosedButActive = "closed_but_active";
    public const string Unregistered = "unregistered";
    public const string SharedHolding = "shared_holding";
    public const string SimilarId = "similar_id";
    public const string NoLocation = "no_location";
    public const string LocationInDoubt = "location_in_doubt";
}
