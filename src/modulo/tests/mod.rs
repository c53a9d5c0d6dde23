mod growth;
mod oracle;
mod rational;
