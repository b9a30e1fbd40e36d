using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>The records that stand today, with all of one subject's in one database row.</summary>
internal interface IDossiers : IDisposable
{
    /// <summary>Adds a subject's records to a list. It is quickest with subjects in order.</summary>
    void Find(Book book, string subject, List<Row> records);

    /// <summary>
    /// The subject must be new, or the last that was looked for. Until the next <see cref="Flush"/>, it must not be met again.
    /// </summary>
    void Put(Book book, string subject, List<Row> records);

    void Flush();

    /// <summary>Each subject's records, in order of subject. One list is filled again for each.</summary>
    IEnumerable<List<Row>> In(Book book);
}
